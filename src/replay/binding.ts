// What a trace's function is to the replayer. This is worked out once for each signature.
import { type Argument, type EntryPoint, findEntry } from '../state/index.js';
import type { Call, FunctionSignature } from '../trace/call.js';
import { type Traits, traitsOf } from '../trace/traits.js';
import { argumentsReader } from './arguments.js';
import type { ClientMemory } from './client-memory.js';
import { fontStyleOf } from './fonts.js';
import { CGL } from './window-system/cgl.js';
import type { Swap, WindowCommand } from './window-system/commands.js';
import { EGL } from './window-system/egl.js';
import { GLX } from './window-system/glx.js';
import { WGL } from './window-system/wgl.js';

/** `draw`, `viewport` and `flush` are GL calls that also bear on the window or the frame. */
export type Role = 'gl' | 'draw' | 'viewport' | 'flush';

export type Action =
  | {
      readonly kind: 'entry';
      readonly entry: EntryPoint;
      readonly role: Role;
      read(call: Call, heap: ClientMemory): Argument[];
    }
  | { readonly kind: 'window'; readonly command: WindowCommand }
  | { readonly kind: 'swap'; readonly swap: Swap }
  | { readonly kind: 'font' | 'frameEnd' | 'malloc' | 'memcpy' | 'nothing' | 'unsupported' };

export interface Binding {
  readonly signature: FunctionSignature;
  readonly traits: Traits;
  readonly action: Action;
  /** Set for a call that can go down the vertex path. */
  readonly vertex: EntryPoint | null;
  /** For such a call with an array: its position and length. Otherwise the length is 0. */
  readonly vectorAt: number;
  readonly vectorSize: number;
}

const WINDOW_SYSTEMS = [GLX, WGL, CGL, EGL];
/** The window-system calls in no table that would change a picture. */
const CHANGES_PICTURE = /CopyContext|TexImage|CopyImage|BlitContext/;
/** Markers, labels and hints for debuggers and drivers. */
const ANNOTATION =
  /^gl(StringMarker|(InsertEvent|PushGroup|PopGroup)Marker|(Push|Pop)DebugGroup|DebugMessage(Callback|Control|Enable|Insert)|Object(Ptr)?Label|LabelObject|AddSwapHintRect)[A-Z]*$/;
const ALSO_DRAWS = /^gl(Bitmap|CopyPixels|Accum)$/;

function roleOf(name: string, traits: Traits): Role {
  if (name === 'glViewport') return 'viewport';
  if (name === 'glFlush' || name === 'glFinish') return 'flush';
  return traits.draws || ALSO_DRAWS.test(name) ? 'draw' : 'gl';
}

function actionOf(name: string, traits: Traits): Action {
  if (name === 'malloc' || name === 'memcpy') return { kind: name };
  if (fontStyleOf(name)) return { kind: 'font' };
  const system = WINDOW_SYSTEMS.find(({ prefix }) => prefix.test(name));
  if (system) {
    if (name in system.swaps) return { kind: 'swap', swap: system.swaps[name] };
    if (name in system.commands) return { kind: 'window', command: system.commands[name] };
    return { kind: CHANGES_PICTURE.test(name) ? 'unsupported' : 'nothing' };
  }
  if (traits.endsFrame) return { kind: 'frameEnd' };
  if (ANNOTATION.test(name)) return { kind: 'nothing' };
  const entry = findEntry(name);
  if (!entry) return { kind: 'unsupported' };
  return { kind: 'entry', entry, role: roleOf(name, traits), read: argumentsReader(entry.info, entry.takesResult) };
}

export function bind(signature: FunctionSignature): Binding {
  const traits = traitsOf(signature);
  const action = actionOf(signature.name, traits);
  const vertex = action.kind === 'entry' && action.entry.format ? action.entry : null;
  const format = vertex?.format;
  return {
    signature,
    traits,
    action,
    vertex,
    vectorAt: format?.targeted ? 1 : 0,
    vectorSize: format?.vector ? format.size : 0,
  };
}
