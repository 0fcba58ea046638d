// A context's state with the names of its objects left out: an object stands for its contents.

import { GL } from '../../gl/constants.js';
import {
  ASSEMBLY_PROGRAMS,
  ASSEMBLY_TARGETS,
  type AssemblyProgramObject,
  boundProgram,
} from '../../state/assembly-programs/objects.js';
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
  readonly bound: ((gl: Context, instance: number) => number) | null;
}

function remembered<T extends object>(hashOf: (object: T) => number): (object: T) => number {
  const hashes = new WeakMap<T, number>();
  return (object) => {
    const hash = hashes.get(object) ?? hashOf(object);
    hashes.set(object, hash);
    return hash;
  };
}

const texelsHash = oncePerRevision((texels) => mixBytes(0, texels));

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
  if (assembly) return (gl) => assemblyHash(boundProgram(gl, assembly));
  if (variable === CURRENT_PROGRAM) return (gl) => executableHash(gl, gl.get(CURRENT_PROGRAM));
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

export function stateHash(gl: Context): number {
  let hash = 0;
  for (const { variable, bound } of comparedVariables()) {
    for (let i = 0, count = instancesShown(gl, variable); i < count; i++)
      hash = bound ? mix(hash, bound(gl, i)) : mixData(hash, gl.get(variable, i));
  }
  // A sum, since a renaming changes the order.
  for (const texture of usedTextures(gl)) hash = (hash + textureHash(texture)) | 0;
  for (const [, list] of gl.shared.objects(LISTS).entries()) if (list.compiled) hash = (hash + listHash(list)) | 0;
  for (const [, buffer] of gl.shared.objects(BUFFERS).entries()) hash = (hash + bufferHash(buffer)) | 0;
  for (const [, object] of gl.shared.objects(GLSL_OBJECTS).entries()) hash = (hash + glslObjectHash(gl, object)) | 0;
  for (const [, program] of gl.shared.objects(ASSEMBLY_PROGRAMS).entries()) hash = (hash + assemblyHash(program)) | 0;
  return hash;
}
