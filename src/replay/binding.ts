// What a trace's function is to the replayer, and what its calls do. This is worked out once for each name.
import { type Argument, Effects, type EntryPoint, findEntry } from '../state/index.js';
import type { Call, FunctionSignature } from '../trace/call.js';
import { type Traits, traitsOf, traitsOfName } from '../trace/traits.js';
import { argumentsReader, NumberArguments } from './arguments.js';
import type { ClientMemory } from './client-memory.js';
import type { FontStyle } from './fonts.js';
import { CGL } from './window-system/cgl.js';
import { type Swap, swappedWindow, type WindowApi, type WindowCommand } from './window-system/commands.js';
import { EGL } from './window-system/egl.js';
import { GLX } from './window-system/glx.js';
import { WGL } from './window-system/wgl.js';

/** With the effects of the calls that are no entry point. */
export class CallEffects extends Effects {
  readonly window: CommandTable | 'swap' | 'font' | null = null;
  /** For a window-system call that copies pixels: the position of its first argument that is no handle. */
  readonly copiesFrom: number | null = null;
  readonly endsFrame: boolean = false;
  /** It makes a context, or chooses the format for one. */
  readonly preparesContext: boolean = false;
  readonly marker: 'push' | 'pop' | 'event' | null = null;
  /** A marker, a label or a hint for a debugger. */
  readonly annotates: boolean = false;
  /** For the calls that the tracer adds. A copy may go into a mapped buffer. */
  readonly memory: 'allocate' | 'copy' | null = null;
  /** It does nothing here. On a driver it draws, only asks, or does something else, going by its name. */
  readonly unsupported: 'draw' | 'query' | 'other' | null = null;
}

export type Action =
  | { readonly kind: 'entry'; readonly entry: EntryPoint; read(call: Call, memory: ClientMemory): Argument[] }
  | { readonly kind: 'window'; readonly api: WindowApi; readonly table: CommandTable; readonly command: WindowCommand }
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
  /** Set for an entry that takes only numbers, and is nothing to the replayer unless it is a frame's first draw. */
  readonly plain: NumberArguments | null;
}

type ByName<T> = readonly (readonly [RegExp, T])[];

type CommandTable = keyof typeof TABLE_EFFECTS;

const TABLE_EFFECTS = {
  setUp: null,
  makeCurrent: null,
  copyToFront: {},
  save: {},
  restore: {},
  bindTexture: { readsPixels: 'texture', changesObjects: true },
} as const;
const COMMAND_TABLES = Object.keys(TABLE_EFFECTS) as CommandTable[];
const WINDOW_SYSTEMS = [GLX, WGL, CGL, EGL];
/** The window-system calls in no table that would change a picture, and those that a real driver needs. */
const CHANGES_PICTURE = /CopyContext|(?<!Release)TexImage|CopyImage|BlitContext/;
const SETS_UP =
  /^(glX|wgl|egl|CGL)(Create|Destroy|Delete|Bind|ReleaseTexImage|Choose|Initialize|Get\w*Display(EXT)?$|Set|Terminate)/;
const PREPARES_CONTEXT = /Create\w*Context|Choose/;
/** Markers, labels and hints for debuggers and drivers, with any vendor's suffix. */
const ANNOTATIONS: ByName<CallEffects['marker']> = [
  [/^glPush(GroupMarker|DebugGroup)[A-Z]*$/, 'push'],
  [/^glPop(GroupMarker|DebugGroup)[A-Z]*$/, 'pop'],
  [/^gl(StringMarker|InsertEventMarker|DebugMessageInsert)[A-Z]*$/, 'event'],
  [/^gl(DebugMessage(Callback|Control|Enable)|Object(Ptr)?Label|LabelObject|AddSwapHintRect)[A-Z]*$/, null],
  [/^gl(Flush|Finish)RenderAPPLE$/, null],
];
/** More than apitrace counts as having no effect: a trim must keep those whose answers later calls use. */
const QUERIES = /^gl(Get(?!QueryBuffer)|Is|Are|Check\w*Status|TestFence|TestObject|QueryMatrix)/;
const POINTER_KINDS: ByName<Effects['pointsInto']> = [
  [/Pointer/, 'vertices'],
  [/Elements/, 'indices'],
  [/^gl(Get|Read)/, 'pack'],
];

const ACTION_EFFECTS = {
  swap: { window: 'swap', endsFrame: true },
  font: { window: 'font', changesObjects: true },
  frameEnd: { endsFrame: true },
  malloc: { memory: 'allocate' },
  memcpy: { memory: 'copy', changesObjects: true },
} as const;

const isAnnotation = (name: string): boolean => ANNOTATIONS.some(([pattern]) => pattern.test(name));

function windowAction(api: WindowApi, name: string): Action {
  if (name in api.swaps) return { kind: 'swap', swap: api.swaps[name] };
  if (api.fonts?.[name]) return { kind: 'font', style: api.fonts[name] };
  for (const table of COMMAND_TABLES)
    if (api[table]?.[name]) return { kind: 'window', api, table, command: api[table][name] };
  return { kind: CHANGES_PICTURE.test(name) ? 'unsupported' : 'nothing' };
}

function actionOf(name: string): Action {
  if (name === 'malloc' || name === 'memcpy') return { kind: name };
  if (name === 'glFrameTerminatorGREMEDY') return { kind: 'frameEnd' };
  if (name === 'glSwapAPPLE') return { kind: 'swap', swap: swappedWindow };
  const api = WINDOW_SYSTEMS.find(({ prefix }) => prefix.test(name));
  if (api) return windowAction(api, name);
  const entry = findEntry(name);
  if (entry) return { kind: 'entry', entry, read: argumentsReader(entry) };
  return { kind: isAnnotation(name) ? 'nothing' : 'unsupported' };
}

function declaredBy(name: string, action: Action): Partial<CallEffects> {
  if (action.kind === 'entry') return action.entry.effects;
  const { draws, onlyAsks } = traitsOfName(name);
  if (action.kind === 'window') {
    const copy = TABLE_EFFECTS[action.table];
    if (copy) return { ...copy, window: action.table, copiesFrom: action.api.copyHandles };
    return { onlyAsks, window: action.table, preparesContext: PREPARES_CONTEXT.test(name) };
  }
  // Where a function is defined nowhere, only its name says what it would do on a driver.
  const lookUp = <T>(table: ByName<T>): T | null => table.find(([pattern]) => pattern.test(name))?.[1] ?? null;
  if (action.kind === 'nothing')
    return {
      onlyAsks,
      annotates: isAnnotation(name),
      marker: lookUp(ANNOTATIONS),
      window: !onlyAsks && SETS_UP.test(name) ? 'setUp' : null,
    };
  if (action.kind !== 'unsupported') return ACTION_EFFECTS[action.kind];
  const unsupported = QUERIES.test(name) ? 'query' : draws ? 'draw' : 'other';
  return { onlyAsks, unsupported, pointsInto: lookUp(POINTER_KINDS) ?? 'unpack' };
}

const known = new Map<string, CallEffects>();

/** Of any function that a trace can name. */
export function effectsOf(name: string): CallEffects {
  if (!known.has(name)) known.set(name, Object.assign(new CallEffects(), declaredBy(name, actionOf(name))));
  return known.get(name) as CallEffects;
}

/** The clear or the flush that `trim` adds for a real driver, and no tracer fakes. It sizes no window and ends no frame. */
export const isForDriver = (call: Call, { draws, flushes }: Pick<CallEffects, 'draws' | 'flushes'>): boolean =>
  (draws === 'clear' || flushes) && call.fake;

function plainArguments(action: Action): NumberArguments | null {
  if (action.kind !== 'entry' || !NumberArguments.suits(action.entry)) return null;
  const { setsViewport, flushes, source } = action.entry.effects;
  return setsViewport || flushes || source === 'framebuffer' ? null : new NumberArguments(action.entry);
}

/** For a call that an edit has taken out. */
export const bindToNothing = (signature: FunctionSignature): BoundFunction => ({
  signature,
  traits: traitsOf(signature),
  effects: new CallEffects(),
  action: { kind: 'nothing' },
  vertex: null,
  vectorAt: 0,
  vectorSize: 0,
  plain: null,
});

export function bind(signature: FunctionSignature): BoundFunction {
  const action = actionOf(signature.name);
  const vertex = action.kind === 'entry' && action.entry.format ? action.entry : null;
  const format = vertex?.format;
  return {
    signature,
    traits: traitsOf(signature),
    effects: effectsOf(signature.name),
    action,
    vertex,
    vectorAt: format?.targeted ? 1 : 0,
    vectorSize: format?.vector ? format.size : 0,
    plain: plainArguments(action),
  };
}
