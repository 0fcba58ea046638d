// What a trace's function is to the replayer, and what its calls do. This is worked out once for each name.
import { type Argument, Effects, type EntryPoint, findEntry } from '../state/index.js';
import type { Call, FunctionSignature } from '../trace/call.js';
import { type Traits, traitsOf, traitsOfName } from '../trace/traits.js';
import { argumentsReader } from './arguments.js';
import type { ClientMemory } from './client-memory.js';
import type { FontStyle } from './fonts.js';
import { CGL } from './window-system/cgl.js';
import type { Swap, WindowApi, WindowCommand } from './window-system/commands.js';
import { EGL } from './window-system/egl.js';
import { GLX } from './window-system/glx.js';
import { WGL } from './window-system/wgl.js';

/** With the effects of the calls that are no entry point. */
export class CallEffects extends Effects {
  readonly window: 'setUp' | 'makeCurrent' | 'copyToFront' | 'swap' | 'font' | null = null;
  readonly endsFrame: boolean = false;
  readonly marker: 'push' | 'pop' | 'event' | null = null;
  /** For the calls that the tracer adds. A copy may go into a mapped buffer. */
  readonly memory: 'allocate' | 'copy' | null = null;
  /** It does nothing here. On a driver it draws, or does something else, going by its name. */
  readonly unsupported: 'draw' | 'other' | null = null;
}

export type Action =
  | { readonly kind: 'entry'; readonly entry: EntryPoint; read(call: Call, heap: ClientMemory): Argument[] }
  | { readonly kind: 'window'; readonly command: WindowCommand }
  | { readonly kind: 'swap'; readonly swap: Swap }
  | { readonly kind: 'font'; readonly style: FontStyle }
  | { readonly kind: 'frameEnd' | 'malloc' | 'memcpy' | 'nothing' | 'unsupported' };

export interface BoundFunction {
  readonly signature: FunctionSignature;
  readonly traits: Traits;
  readonly effects: CallEffects;
  readonly action: Action;
  /** Set for a call that can go down the vertex path. */
  readonly vertex: EntryPoint | null;
  /** For such a call with an array: its position and length. Otherwise the length is 0. */
  readonly vectorAt: number;
  readonly vectorSize: number;
}

/** An entry point gets its `Action` only when it is bound. */
type Meaning = readonly [Action | EntryPoint, Partial<CallEffects>];

const WINDOW_SYSTEMS = [GLX, WGL, CGL, EGL];
/** The window-system calls in no table that would change a picture, and those that a real driver needs. */
const CHANGES_PICTURE = /CopyContext|TexImage|CopyImage|BlitContext/;
const SETS_UP = /^(glX|wgl|egl|CGL)(Create|Destroy|Delete|Bind|Choose|Initialize|Get\w*Display(EXT)?$|Set|Terminate)/;
/** Markers, labels and hints for debuggers and drivers, with any vendor's suffix. */
const ANNOTATIONS: readonly (readonly [RegExp, CallEffects['marker']])[] = [
  [/^glPush(GroupMarker|DebugGroup)[A-Z]*$/, 'push'],
  [/^glPop(GroupMarker|DebugGroup)[A-Z]*$/, 'pop'],
  [/^gl(StringMarker|InsertEventMarker|DebugMessageInsert)[A-Z]*$/, 'event'],
  [/^gl(DebugMessage(Callback|Control|Enable)|Object(Ptr)?Label|LabelObject|AddSwapHintRect)[A-Z]*$/, null],
];
const POINTER_KINDS: readonly (readonly [RegExp, Effects['pointsInto']])[] = [
  [/Pointer/, 'vertices'],
  [/Elements/, 'indices'],
  [/^gl(Get|Read)/, 'pack'],
];

function windowMeaning(api: WindowApi, name: string): Meaning | undefined {
  if (name in api.swaps)
    return [
      { kind: 'swap', swap: api.swaps[name] },
      { window: 'swap', endsFrame: true },
    ];
  const style = api.fonts?.[name];
  if (style)
    return [
      { kind: 'font', style },
      { window: 'font', changesObjects: true },
    ];
  for (const window of ['setUp', 'makeCurrent', 'copyToFront'] as const) {
    const command = api[window]?.[name];
    if (command) return [{ kind: 'window', command }, { window }];
  }
  return CHANGES_PICTURE.test(name)
    ? undefined
    : [{ kind: 'nothing' }, { window: SETS_UP.test(name) && !traitsOfName(name).onlyAsks ? 'setUp' : null }];
}

/** Undefined for an unsupported function. */
function meaningOf(name: string): Meaning | undefined {
  const api = WINDOW_SYSTEMS.find(({ prefix }) => prefix.test(name));
  if (api) return windowMeaning(api, name);
  const entry = findEntry(name);
  if (entry) return [entry, entry.effects];
  if (name === 'malloc') return [{ kind: name }, { memory: 'allocate' }];
  if (name === 'memcpy') return [{ kind: name }, { memory: 'copy', changesObjects: true }];
  if (name === 'glFrameTerminatorGREMEDY') return [{ kind: 'frameEnd' }, { endsFrame: true }];
  const annotation = ANNOTATIONS.find(([pattern]) => pattern.test(name));
  return annotation && [{ kind: 'nothing' }, { marker: annotation[1] }];
}

/** Only an unsupported function's name says what it would do. */
function guessEffects(name: string): Partial<CallEffects> {
  const pointsInto = POINTER_KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? 'unpack';
  return { unsupported: traitsOfName(name).draws ? 'draw' : 'other', pointsInto };
}

interface Resolved {
  readonly target: Meaning[0];
  readonly effects: CallEffects;
}

const resolved = new Map<string, Resolved>();

function resolve(name: string): Resolved {
  const known = resolved.get(name);
  if (known) return known;
  const { onlyAsks } = traitsOfName(name);
  const [target, declared] = meaningOf(name) ?? [{ kind: 'unsupported' }, guessEffects(name)];
  const result = { target, effects: Object.assign(new CallEffects(), { onlyAsks }, declared) };
  resolved.set(name, result);
  return result;
}

/** Of any function that a trace can name. */
export const effectsOf = (name: string): CallEffects => resolve(name).effects;

export function bind(signature: FunctionSignature): BoundFunction {
  const { target, effects } = resolve(signature.name);
  const action: Action =
    'kind' in target
      ? target
      : { kind: 'entry', entry: target, read: argumentsReader(target.info, target.takesResult) };
  const vertex = action.kind === 'entry' && action.entry.format ? action.entry : null;
  const format = vertex?.format;
  return {
    signature,
    traits: traitsOf(signature),
    effects,
    action,
    vertex,
    vectorAt: format?.targeted ? 1 : 0,
    vectorSize: format?.vector ? format.size : 0,
  };
}
