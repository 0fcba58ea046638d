// The state table. One variable declares a piece of state for defaults, queries, enables, the attribute stacks,
// checkpoints, dumps and the rebuilding of the rasterizer's state.
import { storedEnumName } from '../gl/enums.js';
import type { Context } from './context.js';
import { CURRENT_SLOTS } from './current.js';

/** The specification's state tables, in its order. */
export const GROUPS = [
  'current values',
  'vertex arrays',
  'buffer objects',
  'transformation',
  'coloring',
  'lighting',
  'rasterization',
  'multisampling',
  'texturing',
  'texture objects',
  'texture environment',
  'pixel operations',
  'framebuffer control',
  'framebuffer objects',
  'pixels',
  'evaluators',
  'assembly programs',
  'shaders',
  'hints',
  'implementation',
  'display lists',
  'miscellaneous',
] as const;

export type Group = (typeof GROUPS)[number];

/**
 * A value is one of these or an array of them. An integer query maps `color` and `normalized` from [-1, 1] to its
 * whole range. `opaque` is any plain data; it compares by identity, and has no query and no place in a dump.
 */
export type ValueType = 'boolean' | 'enum' | 'int' | 'mask' | 'float' | 'color' | 'normalized' | 'matrix' | 'opaque';

export interface Instances {
  readonly count: number;
  /** As in `GL_TEXTURE1`. */
  label(instance: number): string;
  /** The instance that glGet and glEnable mean. Without it, each has its own pname, counting up from the variable's. */
  select?(gl: Context): number;
  /** Raises the error of a call that selects an instance past the last. Without it, such a call does nothing. */
  refuse?(gl: Context): undefined;
  /** The instances from this one on have never been written, which spares the attribute stacks from saving them. */
  used?(gl: Context): number;
}

/** For the record of accesses: how a call depends on a variable, where it is not simply on the last writer. */
export type Dependence =
  /** Not at all: the variable keeps itself up to date, or holds objects, which have accesses of their own. */
  | 'none'
  /** On the push that made the frame that it holds, and on that push's pop. */
  | 'stack'
  /** A value other than 0 opens a scope, and 0 closes it. A 0 then needs no writer. */
  | 'bracket'
  /** Only a call's answer does. */
  | 'output'
  /** A change writes other state too, unless it is to true. So it also decides what a later pop does. */
  | 'sideEffect';

export interface VariableSpec<T> {
  /** Left out for state that GL does not name. */
  readonly pname?: number;
  /** The pname's name by default. Baselines store it: never change one. */
  readonly name?: string;
  /** For instances whose pnames the registry names unevenly. */
  nameOf?(instance: number): string;
  readonly type: ValueType;
  /** Values are never changed in place. */
  readonly initial: T;
  /** For instances that start differently. */
  initialOf?(instance: number): T;
  readonly instances?: Instances;
  /** The function that reads it, where that is not glGet*; null where GL has none. */
  readonly query?: string | null;
  /** Switched by glEnable, or by glEnableClientState. An `enable` variable joins GL_ENABLE_BIT by itself. */
  readonly enable?: boolean | 'client';
  /** The glPushAttrib bits that save it. */
  readonly attrib?: number;
  readonly clientAttrib?: number;
  /** The `Dirty` parts of the rasterizer's state that depend on it. */
  readonly dirty?: number;
  /** Depends on the implementation, so that recorded answers are not compared. */
  readonly implementation?: boolean;
  /** The tracer leaves out some of the calls that set it, so that a recorded answer may rightly differ. */
  readonly untraced?: boolean;
  /** It comes out of the vertex pipeline, which an unsupported feature may replace. */
  readonly drawResult?: boolean;
  /** Only its default depends on the implementation. */
  readonly driverDefault?: boolean;
  /** Another view of other variables: it has a query, and no place in a dump. */
  readonly alias?: boolean;
  /** Only OpenGL ES has it. */
  readonly esOnly?: boolean;
  /** A dump has only the instances that a call has written. */
  readonly sparse?: boolean;
  /** Whether GL leaves its present value open, so that a recorded answer is not compared. */
  indeterminate?(gl: Context, instance: number): boolean;
  /** What queries and dumps make of the value, where that depends on other state. */
  shown?(gl: Context, value: T): T;
  /** What an enum of 0 is called here; GL_NONE by default. */
  readonly zero?: string;
  /** For the window's value of what a framebuffer object has too: the bound object's, which queries and dumps give. */
  ofFramebuffer?(gl: Context): { readonly value: T; readonly setBy: readonly [number, number] } | null;
  /** Computes the value, which then takes no storage. */
  read?(gl: Context, instance: number): T;
  /** Stores a value that has a `read`. */
  write?(gl: Context, value: T, instance: number): void;
  /** For a current value: its logical attribute, which is also its slot. */
  readonly attribute?: number;
  /** For a value that can follow another: the slot whose writer is then its own. */
  follows?(gl: Context): number | undefined;
  /** Runs before the value changes. */
  beforeChange?(gl: Context, instance: number): void;
  readonly dependence?: Dependence;
  /** For the record of accesses: reads the state that decides what a write does, where the setter does not. */
  guard?(gl: Context, instance: number, value: unknown): unknown;
}

/** Every variable has the same shape, which keeps `Context.get` and `Context.set` fast. */
export class StateVariable<T = unknown> {
  readonly pname: number | undefined;
  readonly type: ValueType;
  readonly count: number;
  readonly dirty: number;
  readonly read: VariableSpec<T>['read'];
  /** Needs more than a store when it is set. */
  readonly special: boolean;
  readonly dependence: Dependence | undefined;
  /** Specs have many shapes, so reading one is slow: what each glEnable needs is here too. */
  readonly enable: VariableSpec<T>['enable'];
  readonly instances: Instances | undefined;
  readonly esOnly: boolean;

  constructor(
    readonly group: Group,
    readonly spec: VariableSpec<T>,
    /** Of instance 0, in a context's values and writers. */
    readonly slot: number,
  ) {
    this.pname = spec.pname;
    this.type = spec.type;
    this.count = spec.instances?.count ?? 1;
    this.dirty = spec.dirty ?? 0;
    this.read = spec.read;
    this.special = spec.write !== undefined || spec.beforeChange !== undefined;
    this.dependence = spec.dependence;
    this.enable = spec.enable;
    this.instances = spec.instances;
    this.esOnly = spec.esOnly === true;
  }

  initial(instance = 0): T {
    return this.spec.initialOf ? this.spec.initialOf(instance) : this.spec.initial;
  }

  /** `GL_DEPTH_FUNC`, `GL_LIGHT3`, `GL_AMBIENT[GL_LIGHT3]`. */
  name(instance = 0): string {
    const { name, nameOf, pname = 0, instances, query } = this.spec;
    if (nameOf) return nameOf(instance);
    if (instances && !instances.select && query === undefined && !name) return storedEnumName(pname + instance);
    return (name ?? storedEnumName(pname)) + (instances ? `[${instances.label(instance)}]` : '');
  }
}

/** A variable as the generic code sees it, whatever its value's type. */
export type AnyVariable = Omit<StateVariable<unknown>, 'read'> & { read?(gl: Context, instance: number): unknown };

const variables: AnyVariable[] = [];
let slots = CURRENT_SLOTS;

/** Every variable, in the order of definition. */
export const STATE_VARIABLES: readonly AnyVariable[] = variables;

/** How many of a variable's instances can differ from their defaults. */
export function instancesInUse(gl: Context, { spec, count }: AnyVariable): number {
  return spec.instances?.used?.(gl) ?? count;
}

/** Of a variable whose later instances are seldom used, dumps and digests always take so many. */
const ALWAYS_SHOWN = 32;

export function instancesShown(gl: Context, variable: AnyVariable): number {
  return variable.count <= ALWAYS_SHOWN ? variable.count : Math.max(ALWAYS_SHOWN, instancesInUse(gl, variable));
}

/** As queries and dumps give it. */
export function shownValue(gl: Context, variable: AnyVariable, instance: number): unknown {
  const value = gl.get(variable, instance);
  return variable.spec.shown ? variable.spec.shown(gl, value) : value;
}

export function slotCount(): number {
  return slots;
}

/** Makes a function that defines variables of one group, with `common` as their shared columns. */
export function variablesOf(
  group: Group,
  common: Pick<
    VariableSpec<never>,
    | 'attrib'
    | 'clientAttrib'
    | 'dirty'
    | 'instances'
    | 'query'
    | 'implementation'
    | 'beforeChange'
    | 'untraced'
    | 'drawResult'
    | 'esOnly'
    | 'sparse'
    | 'guard'
  > = {},
): <T>(spec: VariableSpec<T>) => StateVariable<T> {
  return <T>(spec: VariableSpec<T>): StateVariable<T> => {
    const variable = new StateVariable(group, { ...common, ...spec }, spec.attribute ?? slots);
    if (spec.attribute === undefined) slots += variable.count;
    variables.push(variable);
    return variable;
  };
}

/** The columns of a capability that glEnable switches. */
export function capability(pname: number, initial = false): VariableSpec<boolean> {
  return { pname, type: 'boolean', initial, enable: true };
}

/** The columns of a variable that holds one number. */
export function scalar(pname: number, type: ValueType, initial: number): VariableSpec<number> {
  return { pname, type, initial };
}

/** The columns of a variable that holds several. */
export function vector(pname: number, type: ValueType, initial: readonly number[]): VariableSpec<readonly number[]> {
  return { pname, type, initial };
}

/** The columns of a variable that GL does not name. */
export function hidden<T>(initial: T, dependence?: Dependence): VariableSpec<T> {
  return { type: 'opaque', initial, query: null, dependence };
}

/** Equal numbers or booleans, or arrays of them; other data compares by identity. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
