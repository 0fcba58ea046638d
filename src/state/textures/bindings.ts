// Texture names, and what is enabled and bound on each unit (OpenGL 1.5, sections 3.8.12 and 3.8.15).

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import type { ObjectAspect, ObjectId } from '../access.js';
import { type Answer, answer } from '../answer.js';
import { badEnum, checkLength, checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { Dirty } from '../dirty.js';
import { defineEntries, defineUnlisted, type Numbers, naming, setter } from '../entry.js';
import { FROM_THE_START, generatorOf, noteGenerated, stateError } from '../excerpt.js';
import { TEXTURE_DELETIONS } from '../hooks.js';
import { capability, hidden, scalar, variablesOf } from '../table.js';
import { ACTIVE_TEXTURE, activeUnit, PER_FIXED_UNIT, PER_IMAGE_UNIT, selectedUnits } from '../units.js';
import { newTexture, RESERVED, TEXTURES, type TextureObject, targetOf } from './object.js';
import { TARGETS, TARGETS_BY_NAME, type TextureTarget } from './targets.js';

const unitVariable = variablesOf('texturing', { attrib: GL.TEXTURE_BIT, dirty: Dirty.units });

/** No unit from this one on has ever been enabled. Most programs use one, and spare the search of the others. */
export const UNITS_USED = variablesOf('texturing')(hidden(0, 'none'));

function noteUse(gl: Context, unit: number): void {
  if (unit >= gl.get(UNITS_USED)) gl.set(UNITS_USED, unit + 1);
}

/** By target, as are `BINDINGS`. */
export const ENABLES = TARGETS.map(({ target }) =>
  unitVariable({ ...capability(target), instances: PER_FIXED_UNIT, beforeChange: noteUse }),
);
export const BINDINGS = TARGETS.map(({ binding }) =>
  unitVariable({ ...scalar(binding, 'int', 0), instances: PER_IMAGE_UNIT }),
);

/** The textures named 0 belong to their context. */
export const DEFAULT_TEXTURES = TARGETS.map((target) =>
  variablesOf('texturing')(hidden(newTexture(0, target, -1), 'none')),
);

export function defaultTextures(gl: Context): TextureObject[] {
  return DEFAULT_TEXTURES.map((variable) => gl.get(variable));
}

/** For the record of accesses. A context's default textures go by their targets. */
export function textureId(gl: Context, { name, target }: TextureObject): ObjectId<TextureObject> {
  return name === 0 ? { owner: gl, kind: TEXTURES, name: target } : gl.shared.objects(TEXTURES).idOf(name);
}

/** Undefined where the name is unused, or belongs to another target. */
export function findTexture(gl: Context, target: TextureTarget, name: number): TextureObject | undefined {
  const texture = name === 0 ? gl.get(DEFAULT_TEXTURES[target.index]) : gl.shared.objects(TEXTURES).get(name, 'name');
  return texture?.target === target.index ? texture : undefined;
}

/**
 * The default texture stands in for one that another context has deleted. `aspect` is how much of it the running call
 * depends on.
 */
export function boundTexture(
  gl: Context,
  target: TextureTarget,
  unit = activeUnit(gl),
  aspect: ObjectAspect = 'contents',
): TextureObject {
  const texture =
    findTexture(gl, target, gl.get(BINDINGS[target.index], unit)) ?? gl.get(DEFAULT_TEXTURES[target.index]);
  if (aspect !== 'name') gl.recorder?.readObject(textureId(gl, texture), texture, aspect);
  return texture;
}

export function activeTexture(gl: Context, target: TextureTarget, aspect: ObjectAspect): TextureObject {
  const texture = boundTexture(gl, target, activeUnit(gl), aspect);
  if (aspect !== 'name') gl.relyOnObject('texture', texture.name);
  return texture;
}

/** For `stateError`: the calls that decide which image a call finds, or that it finds none. */
export function imageCalls(gl: Context, target: TextureTarget, image: { readonly setBy: number } | null): number[] {
  const { name, madeBy } = activeTexture(gl, target, 'name');
  const boundBy = gl.writerOf(BINDINGS[target.index], activeUnit(gl));
  if (!image) return [boundBy, generatorOf(gl, name)];
  // With no selection since, it is the same image whichever texture is really bound.
  const isUntouched = Math.max(boundBy, gl.writerOf(ACTIVE_TEXTURE)) < image.setBy;
  return isUntouched ? [image.setBy] : [image.setBy, boundBy, madeBy];
}

/** Puts a texture in the place of its older self. `change` is the most that sampling or drawing can tell of that. */
export function replaceTexture(
  gl: Context,
  texture: TextureObject,
  change: 'images' | 'parameters' | 'nothing' = 'images',
): void {
  if (texture.name === 0) {
    const variable = DEFAULT_TEXTURES[texture.target];
    gl.recorder?.writeObject(textureId(gl, texture), gl.get(variable), texture, 'contents');
    gl.set(variable, texture);
  } else gl.shared.objects(TEXTURES).set(texture.name, texture);
  if (change === 'images' || gl.recorder) gl.invalidateTextures();
  else if (change === 'parameters') gl.shared.noteSetting();
}

/** Undefined for 0, and for a name that was never bound. */
export function namedTexture(gl: Context, name: number): TextureObject | undefined {
  gl.relyOnObject('texture', name);
  const texture = gl.shared.objects(TEXTURES).get(name, 'name');
  return texture?.target === RESERVED ? undefined : texture;
}

/** Whether glBindTexture would neither fail nor make a texture. */
export function bindsExisting(gl: Context, targetName: number, name: number): boolean {
  const target = TARGETS_BY_NAME.get(targetName);
  return target !== undefined && (name === 0 || namedTexture(gl, name)?.target === target.index);
}

function glBindTexture(gl: Context, targetName: number, name: number): void {
  const target = TARGETS_BY_NAME.get(targetName);
  if (!target) return badEnum(gl, 'target', targetName, TARGETS_BY_NAME);
  const texture = namedTexture(gl, name);
  if (texture && texture.target !== target.index) {
    const first = `call ${texture.madeBy} first bound it to ${enumName(targetOf(texture).target)}`;
    return stateError(
      gl,
      [texture.madeBy],
      GL.INVALID_OPERATION,
      `texture ${name} cannot be bound to ${enumName(targetName)}; ${first}`,
    );
  }
  if (!texture && name !== 0) replaceTexture(gl, newTexture(name, target, gl.callNo));
  gl.set(BINDINGS[target.index], name, activeUnit(gl));
}

/** Takes the names that the trace recorded, so that later calls need no translation. */
function glGenTextures(gl: Context, count: number, recorded: Numbers | null): Answer | undefined {
  if (!checkNotNegative(gl, 'n', count)) return undefined;
  gl.chargeWork(16 * count);
  const textures = gl.shared.objects(TEXTURES);
  const first = recorded && recorded.length >= count ? 0 : textures.freeNames(count);
  const names = Array.from({ length: count }, (_, i) => (first === 0 ? (recorded?.[i] ?? 0) >>> 0 : first + i));
  for (const name of names)
    if (name !== 0 && !textures.get(name, 'name')) textures.set(name, newTexture(name, null, gl.callNo));
  noteGenerated(gl, names);
  return answer(names, 'int', 'double', false);
}

export function checkNames(gl: Context, count: number, names: Numbers): boolean {
  return checkNotNegative(gl, 'n', count) && checkLength(gl, 'textures', names, count);
}

export function unbindEverywhere(gl: Context, targetIndex: number, name: number): void {
  const binding = BINDINGS[targetIndex];
  for (let unit = 0; unit < selectedUnits(gl); unit++) if (gl.get(binding, unit) === name) gl.set(binding, 0, unit);
}

function deleteTexture(gl: Context, name: number): void {
  const texture = namedTexture(gl, name);
  if (texture) for (const hook of TEXTURE_DELETIONS) hook(gl, name);
  gl.shared.objects(TEXTURES).delete(name);
  if (name !== 0) gl.shared.unknown.delete(`texture ${name}`);
  if (!texture) return;
  unbindEverywhere(gl, texture.target, name);
  gl.invalidateTextures();
}

function glDeleteTextures(gl: Context, count: number, names: Numbers): void {
  if (checkNames(gl, count, names)) for (let i = 0; i < count; i++) deleteTexture(gl, names[i]);
}

/** Every texture is resident. */
function glAreTexturesResident(gl: Context, count: number, names: Numbers): Answer | undefined {
  if (!checkNames(gl, count, names)) return undefined;
  for (let i = 0; i < count; i++) {
    gl.relyOnObject('texture', names[i]);
    if (names[i] !== 0 && gl.shared.objects(TEXTURES).get(names[i], 'name')) continue;
    return stateError(
      gl,
      names[i] === 0 ? [] : FROM_THE_START,
      GL.INVALID_VALUE,
      `textures[${i}] is ${names[i]}; it must name a texture, and not be 0`,
    );
  }
  return answer(true, 'boolean', 'boolean', false);
}

const glIsTexture = (gl: Context, name: number): Answer => answer(namedTexture(gl, name) !== undefined, 'boolean');

// The first bind of a name makes its texture.
defineEntries({ glBindTexture }, { ...naming('texture', 'use', 1), changesObjects: true, ...setter(2, 1) });
defineUnlisted({ glGenTextures }, naming('texture', 'make', 1));
defineUnlisted({ glDeleteTextures }, naming('texture', 'delete', 1));
defineUnlisted({ glAreTexturesResident }, { ...naming('texture', 'use', 1), onlyAsks: true });
defineUnlisted({ glIsTexture }, { ...naming('texture', 'use', 0), onlyAsks: true });
