// Parses what a program can bind: attributes, results, constants, parameters and GL state (section 2.14.3 of
// ARB_vertex_program, and 3.11.3 of ARB_fragment_program).
import type { ShaderStage } from '../ir.js';
import { DRAW_BUFFERS, FragmentOutput, GENERIC_ATTRIBUTES, VaryingSlot, VertexInput } from '../slots.js';
import type { MaterialFace, StateReference } from '../state-reference.js';
import {
  CLIP_PLANE_COUNT,
  ENV_PARAMETERS,
  LIGHT_COUNT,
  LOCAL_PARAMETERS,
  PROGRAM_MATRICES,
  TEXTURE_COORDINATE_UNITS,
} from './limits.js';
import type { AssemblyScanner } from './scanner.js';
import type { AssemblyOptions, ParameterValue } from './syntax.js';

const COMMON_STATE = ['material', 'light', 'lightmodel', 'lightprod', 'fog', 'matrix'] as const;
const STATE_OF = {
  vertex: [...COMMON_STATE, 'texgen', 'clip', 'point'],
  fragment: [...COMMON_STATE, 'texenv', 'depth'],
} as const;
const COLORS = ['ambient', 'diffuse', 'specular'] as const;
const COORDINATES = ['s', 't', 'r', 'q'];
const NEEDS_VERTEX_BLEND = 'needs GL_ARB_vertex_blend, which is not implemented';
const NEEDS_PALETTE = 'needs GL_ARB_matrix_palette, which is not implemented';

const unitOf = (s: AssemblyScanner): number => s.optionalIndex('a texture unit', TEXTURE_COORDINATE_UNITS);
const faceOf = (s: AssemblyScanner): MaterialFace => s.optionalMember('front', 'back') ?? 'front';
const isSecondary = (s: AssemblyScanner): boolean => s.optionalMember('primary', 'secondary') === 'secondary';

/** After `vertex`. Generic attribute 0 gives `VertexInput.generic` itself. */
export function vertexAttribute(s: AssemblyScanner): number {
  const token = s.peek(1);
  const name = s.member('position', 'normal', 'color', 'fogcoord', 'texcoord', 'attrib', 'weight', 'matrixindex');
  switch (name) {
    case 'color':
      return isSecondary(s) ? VertexInput.secondaryColor : VertexInput.color;
    case 'fogcoord':
      return VertexInput.fogCoord;
    case 'texcoord':
      return VertexInput.texCoord + unitOf(s);
    case 'attrib':
      return VertexInput.generic + s.index('an attribute', GENERIC_ATTRIBUTES);
    case 'weight':
    case 'matrixindex':
      return s.refuse(token, name === 'weight' ? NEEDS_VERTEX_BLEND : NEEDS_PALETTE, true);
    default:
      return VertexInput[name];
  }
}

/** After `fragment`. */
export function fragmentAttribute(s: AssemblyScanner): number {
  const name = s.member('color', 'texcoord', 'fogcoord', 'position');
  if (name === 'color') return isSecondary(s) ? VaryingSlot.secondaryColor : VaryingSlot.color;
  if (name === 'texcoord') return VaryingSlot.texCoord + unitOf(s);
  return name === 'fogcoord' ? VaryingSlot.fogCoord : VaryingSlot.position;
}

function vertexResult(s: AssemblyScanner): number {
  const name = s.member('position', 'color', 'fogcoord', 'pointsize', 'texcoord');
  if (name === 'texcoord') return VaryingSlot.texCoord + unitOf(s);
  if (name === 'position') return VaryingSlot.position;
  if (name !== 'color') return name === 'fogcoord' ? VaryingSlot.fogCoord : VaryingSlot.pointSize;
  return (faceOf(s) === 'front' ? VaryingSlot.color : VaryingSlot.backColor) + Number(isSecondary(s));
}

function fragmentResult(s: AssemblyScanner, { drawBuffers }: AssemblyOptions): number {
  if (s.member('color', 'depth') === 'depth') return FragmentOutput.depth;
  if (drawBuffers) return FragmentOutput.data + s.optionalIndex('a draw buffer', DRAW_BUFFERS);
  if (s.peek().text === '[') s.refuse(s.peek(), 'after result.color needs OPTION ARB_draw_buffers');
  return FragmentOutput.color;
}

/** After `result`. */
export function resultSlot(s: AssemblyScanner, stage: ShaderStage, options: AssemblyOptions): number {
  return stage === 'vertex' ? vertexResult(s) : fragmentResult(s, options);
}

/** Takes a sign, and says whether it is a minus. */
export function negation(s: AssemblyScanner): boolean {
  return !s.accept('+') && s.accept('-');
}

function signedNumber(s: AssemblyScanner): number {
  const sign = negation(s) ? -1 : 1;
  const { kind } = s.peek();
  return kind === 'integer' || kind === 'float' ? sign * Math.fround(Number(s.next().text)) : s.expected('a number');
}

function constant(s: AssemblyScanner): readonly number[] {
  if (!s.accept('{')) return new Array<number>(4).fill(signedNumber(s));
  const values = [0, 0, 0, 1];
  for (let i = 0; i === 0 || (i < 4 && s.accept(',')); i++) values[i] = signedNumber(s);
  s.expect('}');
  return values;
}

/** `[a]`, or where an array is being filled, `[a..b]` too. */
function indexes(s: AssemblyScanner, what: string, limit: number, inArray: boolean): number[] {
  s.expect('[');
  const first = s.integer(what, limit);
  const last = inArray && s.accept('..') ? s.integer(what, limit, first) : first;
  s.expect(']');
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

function matrixRows(s: AssemblyScanner, inArray: boolean): StateReference[] {
  const token = s.peek(1);
  const matrix = s.member('modelview', 'projection', 'mvp', 'texture', 'program', 'palette');
  if (matrix === 'palette') return s.refuse(token, NEEDS_PALETTE, true);
  if (matrix === 'modelview' && s.optionalIndex('a vertex unit', 32) > 0) s.refuse(token, NEEDS_VERTEX_BLEND, true);
  let index = matrix === 'texture' ? unitOf(s) : 0;
  if (matrix === 'program') index = s.index('a program matrix', PROGRAM_MATRICES);
  const modifier = s.optionalMember('inverse', 'transpose', 'invtrans');
  const inverse = modifier === 'inverse' || modifier === 'invtrans';
  const transpose = modifier === 'transpose' || modifier === 'invtrans';
  const hasRows = inArray ? s.optionalMember('row') : s.member('row');
  const rows = hasRows ? indexes(s, 'a row', 4, inArray) : [0, 1, 2, 3];
  return rows.map((row) => ({ state: 'matrix', matrix, index, inverse, transpose, row }));
}

function light(s: AssemblyScanner): StateReference {
  const index = s.index('a light', LIGHT_COUNT);
  const property = s.member(...COLORS, 'position', 'attenuation', 'half', 'spot');
  if (property !== 'spot') return { state: 'light', index, property };
  s.member('direction');
  return { state: 'light', index, property: 'spotDirection' };
}

function stateVector(s: AssemblyScanner, name: (typeof STATE_OF)[ShaderStage][number]): StateReference {
  switch (name) {
    case 'material':
      return { state: 'material', face: faceOf(s), property: s.member(...COLORS, 'emission', 'shininess') };
    case 'lightmodel': {
      if (s.optionalMember('ambient')) return { state: 'lightModelAmbient' };
      const face = faceOf(s);
      s.member('scenecolor');
      return { state: 'sceneColor', face };
    }
    case 'lightprod':
      return {
        state: 'lightProduct',
        index: s.index('a light', LIGHT_COUNT),
        face: faceOf(s),
        property: s.member(...COLORS),
      };
    case 'texgen': {
      const index = unitOf(s);
      const state = s.member('eye', 'object') === 'eye' ? 'eyePlane' : 'objectPlane';
      return { state, index, coordinate: COORDINATES.indexOf(s.member(...COORDINATES)) };
    }
    case 'fog':
      return { state: s.member('color', 'params') === 'color' ? 'fogColor' : 'fogParameters' };
    case 'clip': {
      const index = s.index('a clip plane', CLIP_PLANE_COUNT);
      s.member('plane');
      return { state: 'clipPlane', index };
    }
    case 'point':
      return { state: s.member('size', 'attenuation') === 'size' ? 'pointSize' : 'pointAttenuation' };
    case 'texenv': {
      const index = unitOf(s);
      s.member('color');
      return { state: 'textureEnvColor', index };
    }
    case 'depth':
      s.member('range');
      return { state: 'depthRange' };
    default:
      return light(s);
  }
}

/** Gives one value, unless it is among an array's, where a range or a whole matrix may stand. */
export function parameterValues(s: AssemblyScanner, stage: ShaderStage, inArray: boolean): ParameterValue[] {
  if (s.accept('state')) {
    const name = s.member(...STATE_OF[stage]);
    return name === 'matrix' ? matrixRows(s, inArray) : [stateVector(s, name)];
  }
  if (!s.accept('program'))
    return s.peek().kind === 'word' ? s.expected('a constant, state or program') : [constant(s)];
  const isLocal = s.member('env', 'local') === 'local';
  const state = isLocal ? 'programLocal' : 'programEnv';
  return indexes(s, 'a parameter', isLocal ? LOCAL_PARAMETERS : ENV_PARAMETERS, inArray).map((index) => ({
    state,
    index,
  }));
}
