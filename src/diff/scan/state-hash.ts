// A context's state with the names of its objects left out: an object stands for its contents.

import { GL } from '../../gl/constants.js';
import { withGivenCurrentValues } from '../../state/arrays/last-element.js';
import {
  ASSEMBLY_PROGRAMS,
  ASSEMBLY_TARGETS,
  type AssemblyProgramObject,
  boundProgram,
} from '../../state/assembly-programs/objects.js';
import { assemblyLabel } from '../../state/assembly-programs/state-items.js';
import { BUFFER_BINDINGS, BUFFERS, type BufferObject } from '../../state/buffers.js';
import { PENDING_ERROR } from '../../state/context.js';
import { type EntryPoint, findEntry } from '../../state/entry.js';
import { type AnyVariable, type Context, STATE_VARIABLES } from '../../state/index.js';
import { CALL_HEAD, type DisplayList, LISTS, nextCall, type StoredCall } from '../../state/lists/list.js';
import { sectionsOf } from '../../state/lists/packed.js';
import type { PixelSource } from '../../state/pixels/client-memory.js';
import { CURRENT_PROGRAM, GLSL_OBJECTS } from '../../state/programs/object.js';
import { instancesShown } from '../../state/table.js';
import { BINDINGS, boundTexture } from '../../state/textures/bindings.js';
import { oncePerRevision } from '../../state/textures/content-digest.js';
import { usedTextures } from '../../state/textures/listing.js';
import { oncePerContents, type TextureObject } from '../../state/textures/object.js';
import { TARGETS } from '../../state/textures/targets.js';
import { partRead, type ReadRule, readRuleOf } from '../read-data.js';
import type { StateMatcher } from '../state-patterns.js';
import { isChosenByDriver } from './argument-hash.js';
import { executableHash, glslObjectHash, sourceHash } from './glsl-hash.js';
import { mix, mixBytes, mixData, mixNumber, mixText } from './hash.js';

/** The pending error belongs with the errors; the others hold names that the calls already compare. */
const LEFT_OUT: ReadonlySet<unknown> = new Set([
  PENDING_ERROR,
  GL.LIST_BASE,
  GL.LIST_INDEX,
  GL.CURRENT_QUERY,
  GL.VERTEX_ARRAY_BINDING,
]);

export interface ComparedVariable {
  readonly variable: AnyVariable;
  /** Set for a binding: the hash of the bound object. */
  readonly bound: ((gl: Context, instance: number, ignores?: StateMatcher) => number) | null;
}

function remembered<T extends object>(hashOf: (object: T) => number): (object: T) => number {
  const hashes = new WeakMap<T, number>();
  return (object) => {
    const hash = hashes.get(object) ?? hashOf(object);
    hashes.set(object, hash);
    return hash;
  };
}

export const texelsHash = oncePerRevision((texels) => mixBytes(0, texels));

export const textureHash = oncePerContents(({ target, parameters, images, palette }: TextureObject) => {
  const shapes = images.map((each) => each && [each.width, each.height, each.internalFormat, texelsHash(each.stored)]);
  return mixData(target, [Object.values(parameters), shapes, palette?.colors]);
});

export const bufferHash = remembered(({ bytes, usage, mapping }: BufferObject) =>
  mixBytes(mix(usage, mapping ? 1 : 0), bytes),
);

export const assemblyHash = remembered(({ stage, source, locals }: AssemblyProgramObject) =>
  locals.reduce(
    (hash, local, index) => (local?.value.some((each) => each !== 0) ? mixData(mix(hash, index), local.value) : hash),
    mixText(sourceHash(source), stage),
  ),
);

function assemblyHashWithout(key: number, program: AssemblyProgramObject, ignores?: StateMatcher): number {
  if (!ignores) return assemblyHash(program);
  const isIgnored = (index: number): boolean =>
    ignores(`GL_PROGRAM_LOCAL_PARAMETER_ARB[${assemblyLabel(key, program)}, ${index}]`);
  return assemblyHash({ ...program, locals: program.locals.map((local, index) => (isIgnored(index) ? null : local)) });
}

/** A listed call's arguments, with only the part of its data that GL reads. */
function withPartRead(rule: ReadRule, { args, prepared }: StoredCall): unknown[] {
  const source = (prepared as { source?: PixelSource } | undefined)?.source;
  const data = source?.bytes ?? Float64Array.from((args[rule.position] ?? []) as ArrayLike<number>);
  const part = partRead(rule, args, data, () => source?.store ?? null);
  return [args.slice(0, rule.position), part, source?.store];
}

function mixCalls(start: number, { names, code, calls }: DisplayList): number {
  const entries = names.map((name) => findEntry(name) as EntryPoint);
  const seeds = entries.map(({ info }) => mixText(0, info.coreName));
  const rules = names.map(readRuleOf);
  let hash = start;
  for (let at = 0; at < code.length; ) {
    const entry = entries[code[at]];
    const next = nextCall(entry, at);
    hash = mix(hash, seeds[code[at]]);
    if (entry.format) for (let i = at + CALL_HEAD - 1; i < next; i++) hash = mixNumber(hash, Math.fround(code[i]));
    else {
      const call = calls[code[at + 2]];
      const rule = rules[code[at]];
      hash = mixData(
        hash,
        rule
          ? withPartRead(rule, call)
          : [call.args.filter((_, position) => !isChosenByDriver(entry.effects, position)), call.prepared],
      );
    }
    at = next;
  }
  return hash;
}

export const listHash = remembered((list: DisplayList) => {
  let hash = 0;
  for (const section of sectionsOf(list)) hash = mixCalls(hash, section);
  return hash;
});

function boundHashOf(variable: AnyVariable): ComparedVariable['bound'] {
  const target = TARGETS[(BINDINGS as readonly AnyVariable[]).indexOf(variable)];
  if (target) return (gl, unit) => textureHash(boundTexture(gl, target, unit));
  const assembly = Object.values(ASSEMBLY_TARGETS).find(({ binding }) => binding === variable);
  if (assembly)
    return (gl, _, ignores) => assemblyHashWithout(gl.get(assembly.binding), boundProgram(gl, assembly), ignores);
  if (variable === CURRENT_PROGRAM) return (gl, _, ignores) => executableHash(gl, gl.get(CURRENT_PROGRAM), ignores);
  if (!(BUFFER_BINDINGS as readonly AnyVariable[]).includes(variable)) return null;
  return (gl, instance) => {
    const buffer = gl.shared.objects(BUFFERS).get(gl.get(variable, instance) as number);
    return buffer ? bufferHash(buffer) : 0;
  };
}

let compared: readonly ComparedVariable[] | undefined;

export function comparedVariables(): readonly ComparedVariable[] {
  compared ??= STATE_VARIABLES.filter(
    (variable) =>
      variable.type !== 'opaque' &&
      !variable.spec.alias &&
      !variable.spec.implementation &&
      !LEFT_OUT.has(variable.pname ?? variable),
  ).map((variable) => ({ variable, bound: boundHashOf(variable) }));
  return compared;
}

export interface StateHashes {
  /** What draws depend on. */
  readonly drawing: number;
  /** What holds vertices: arrays, buffers, lists and current values. */
  readonly vertexData: number;
  /** Which arrays are in use, and how many buffers and lists there are. */
  readonly submission: number;
}

export const sameHashes = (a: StateHashes | null | undefined, b: StateHashes | null | undefined): boolean =>
  JSON.stringify(a ?? null) === JSON.stringify(b ?? null);

export const holdsVertices = ({ group, spec }: AnyVariable): boolean =>
  group === 'vertex arrays' ||
  group === 'buffer objects' ||
  (group === 'current values' && spec.attribute !== undefined);

export function stateHasher(ignores?: StateMatcher): (gl: Context) => StateHashes {
  const ignoredSlots = new Map<number, boolean>();
  const isIgnored = (variable: AnyVariable, instance: number): boolean => {
    const slot = variable.slot + instance;
    if (!ignoredSlots.has(slot)) ignoredSlots.set(slot, ignores?.(variable.name(instance)) === true);
    return ignoredSlots.get(slot) === true;
  };
  const hashesOf = (gl: Context): StateHashes => {
    let [drawing, vertexData, submission] = [0, 0, 0];
    for (const { variable, bound } of comparedVariables()) {
      let hash = 0;
      for (let i = 0, count = instancesShown(gl, variable); i < count; i++) {
        const value = bound ? bound(gl, i, ignores) : gl.get(variable, i);
        if (!ignores || !isIgnored(variable, i)) hash = mixData(hash, value);
        if (variable.group === 'vertex arrays') submission = mix(submission, Number(gl.writerOf(variable, i) >= 0));
      }
      if (holdsVertices(variable)) vertexData = mix(vertexData, hash);
      else drawing = mix(drawing, hash);
    }
    const { shared } = gl;
    const lists = Array.from(shared.objects(LISTS).entries(), ([, list]) => list).filter(({ compiled }) => compiled);
    // Sums, since a renaming changes the order.
    for (const list of lists) vertexData = (vertexData + listHash(list)) | 0;
    for (const [, buffer] of shared.objects(BUFFERS).entries()) vertexData = (vertexData + bufferHash(buffer)) | 0;
    for (const texture of usedTextures(gl)) drawing = (drawing + textureHash(texture)) | 0;
    for (const [, object] of shared.objects(GLSL_OBJECTS).entries())
      drawing = (drawing + glslObjectHash(gl, object, ignores)) | 0;
    for (const [key, program] of shared.objects(ASSEMBLY_PROGRAMS).entries())
      drawing = (drawing + assemblyHashWithout(key, program, ignores)) | 0;
    return { drawing, vertexData, submission: mix(mix(submission, lists.length), shared.objects(BUFFERS).size) };
  };
  return (gl) => withGivenCurrentValues(gl, () => hashesOf(gl));
}
