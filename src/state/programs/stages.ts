// The programmed stages in the rasterizer's terms. Equal state gives the same objects, which the device tells by identity.

import { GL } from '../../gl/constants.js';
import type { BoundShader, RenderState, SampledTexture, ShaderSettings } from '../../raster/render-state.js';
import type { CompiledStage } from '../../shader/compiled.js';
import type { ShaderSampler, ShaderStage } from '../../shader/ir.js';
import type { Context } from '../context.js';
import { Dirty, defineDerivedState } from '../dirty.js';
import { usesFogCoordinate } from '../fog.js';
import { PROJECTION_MATRIX } from '../matrices.js';
import { transformPlane } from '../matrix-math.js';
import { partsOutdating, readsMaterials, referencedState } from '../state-references.js';
import { capability, sameValue, variablesOf } from '../table.js';
import { boundTexture } from '../textures/bindings.js';
import { paletteOf } from '../textures/color-tables.js';
import type { TextureObject } from '../textures/object.js';
import { lodBiasOf } from '../textures/render-units.js';
import { sampledTexture } from '../textures/sampling.js';
import { TARGETS } from '../textures/targets.js';
import { CLIP_PLANE_EQUATION, enabledClipPlanes } from '../transformation.js';
import { ASSEMBLY_STAGES, type StageProgram } from './stage-program.js';
import { currentExecutable } from './use.js';

const variable = variablesOf('shaders', { dirty: Dirty.shaders, sparse: true });
const PROGRAM_POINT_SIZE = variable(capability(GL.VERTEX_PROGRAM_POINT_SIZE));
const PROGRAM_TWO_SIDE = variable(capability(GL.VERTEX_PROGRAM_TWO_SIDE));

/** GLSL's shader for a stage, or else the enabled assembly program. */
export function stageProgramOf(gl: Context, stage: ShaderStage): StageProgram | null {
  return currentExecutable(gl)?.values.stages[stage] ?? ASSEMBLY_STAGES.programOf(gl, stage);
}

export const hasShaders = (gl: Context): boolean =>
  (stageProgramOf(gl, 'vertex') ?? stageProgramOf(gl, 'fragment')) !== null;

const TARGETS_BY_KIND = new Map(TARGETS.map((target) => [target.kind as string, target]));

/** What a sampler reads, whatever glEnable says. Null for a target that glrewind lacks. */
export function textureFor(gl: Context, sampler: ShaderSampler, unit: number): TextureObject | null {
  const target = TARGETS_BY_KIND.get(sampler.target);
  return target ? boundTexture(gl, target, unit) : null;
}

function texturesOf(gl: Context, program: StageProgram, before: BoundShader | null): BoundShader['textures'] {
  const { samplers } = program.compiled.shader;
  const textures: (SampledTexture | null)[] = [];
  for (let i = 0; i < samplers.length; i++) {
    const unit = program.samplerUnits[i];
    const object = textureFor(gl, samplers[i], unit);
    const texture = object && sampledTexture(object, paletteOf(gl, object));
    const lodBias = texture ? lodBiasOf(gl, object, unit) : 0;
    const known = before?.textures[i];
    textures.push(known?.texture === texture && known.lodBias === lodBias ? known : texture && { texture, lodBias });
  }
  return before && sameValue(textures, before.textures) ? before.textures : textures;
}

let words = new Int32Array(256);
let floats = new Float32Array(words.buffer);

function uniformsOf(gl: Context, program: StageProgram, before: BoundShader | null): Int32Array {
  const { shader, bindings } = program.compiled;
  const count = shader.uniformWords;
  if (words.length < count) {
    words = new Int32Array(count);
    floats = new Float32Array(words.buffer);
  }
  if (program.words) words.set(program.words);
  else words.fill(0, 0, count);
  for (let i = 0; i < bindings.length; i++) {
    const binding = bindings[i];
    if ('constants' in binding) words.set(binding.constants, binding.word);
    else {
      const value = referencedState(gl, shader.stage, binding.reference);
      for (let component = 0; component < 4; component++) floats[binding.word + component] = value[component];
    }
  }
  if (!before) return words.slice(0, count);
  let same = 0;
  while (same < count && words[same] === before.uniforms[same]) same++;
  return same === count ? before.uniforms : words.slice(0, count);
}

const outdatingParts = new WeakMap<CompiledStage, number>();

/** Nothing marks a change of material, so a stage that reads one has `Dirty.shaders`, and is built for each draw. */
function partsOf(compiled: CompiledStage): number {
  let parts = outdatingParts.get(compiled);
  if (parts !== undefined) return parts;
  parts = compiled.shader.samplers.length > 0 ? Dirty.units : 0;
  for (const binding of compiled.bindings) {
    if (!('reference' in binding)) continue;
    parts |= readsMaterials(binding.reference) ? Dirty.shaders : partsOutdating(binding.reference) & ~Dirty.shaders;
  }
  outdatingParts.set(compiled, parts);
  return parts;
}

function buildStage(gl: Context, stage: ShaderStage, old: BoundShader | null): BoundShader | null {
  const program = gl.colorIndex ? null : stageProgramOf(gl, stage);
  if (!program) return null;
  const { shader, bindings } = program.compiled;
  const before = old?.shader === shader ? old : null;
  gl.shaderParts |= partsOf(program.compiled);
  if (gl.listDepth > 0) gl.chargeWork(bindings.length + (shader.uniformWords >> 4));
  const uniforms = uniformsOf(gl, program, before);
  const textures = texturesOf(gl, program, before);
  return before?.uniforms === uniforms && before.textures === textures ? before : { shader, uniforms, textures };
}

/** Reads only what the stages in use depend on. */
function settingsOf(gl: Context, { vertexShader, shaderSettings: before }: RenderState): ShaderSettings {
  const enabledPlanes = vertexShader ? enabledClipPlanes(gl) : [];
  gl.shaderParts |= vertexShader ? Dirty.clipPlanes | (enabledPlanes.length > 0 ? Dirty.projection : 0) : Dirty.fog;
  const pointSize = vertexShader !== null && gl.get(PROGRAM_POINT_SIZE);
  const twoSided = vertexShader !== null && gl.get(PROGRAM_TWO_SIDE);
  const fogFromCoordinate = vertexShader === null && usesFogCoordinate(gl);
  const isAsBefore =
    enabledPlanes.length + before.enabledPlanes.length === 0 &&
    pointSize === before.pointSize &&
    twoSided === before.twoSided &&
    fogFromCoordinate === before.fogFromCoordinate;
  if (isAsBefore) return before;
  const clipSpacePlanes = enabledPlanes.map((plane) =>
    transformPlane(gl.get(PROJECTION_MATRIX), gl.get(CLIP_PLANE_EQUATION, plane)),
  );
  return { pointSize, twoSided, enabledPlanes, clipSpacePlanes, fogFromCoordinate };
}

function buildStages(gl: Context, state: RenderState): void {
  gl.shaderParts = 0;
  state.vertexShader = buildStage(gl, 'vertex', state.vertexShader);
  state.fragmentShader = buildStage(gl, 'fragment', state.fragmentShader);
  if (state.vertexShader || state.fragmentShader) state.shaderSettings = settingsOf(gl, state);
}

defineDerivedState(Dirty.shaders, buildStages);
