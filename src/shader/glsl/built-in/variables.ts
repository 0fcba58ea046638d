// The built-in inputs and outputs, with their slots.
import { CLIP_PLANE_COUNT, TEXTURE_COORDINATE_UNITS } from '../../assembly/limits.js';
import type { ShaderStage } from '../../ir.js';
import { DRAW_BUFFERS, FragmentOutput, VaryingSlot, VertexInput } from '../../slots.js';
import { NOWHERE } from '../errors.js';
import type { GlslLanguage } from '../language.js';
import { type GlslVariable, newVariable } from '../tree.js';
import { arrayType, BOOL, FLOAT, type GlslType, INT, numericType, VEC4 } from '../types.js';
import { BUILT_IN_CONSTANTS } from './resources.js';
import { stateUniform } from './state.js';

/** Its words follow each other from the start of the slot. The last is the first version that has it. */
type Port = readonly ['input' | 'output', GlslType, number, number?];

const PORTS: Readonly<Record<ShaderStage, Readonly<Record<string, Port>>>> = {
  vertex: {
    gl_Vertex: ['input', VEC4, VertexInput.position],
    gl_Normal: ['input', numericType('float', 3), VertexInput.normal],
    gl_Color: ['input', VEC4, VertexInput.color],
    gl_SecondaryColor: ['input', VEC4, VertexInput.secondaryColor],
    gl_FogCoord: ['input', FLOAT, VertexInput.fogCoord],
    gl_VertexID: ['input', INT, VertexInput.vertexId, 130],
    gl_Position: ['output', VEC4, VaryingSlot.position],
    gl_PointSize: ['output', FLOAT, VaryingSlot.pointSize],
    gl_ClipVertex: ['output', VEC4, VaryingSlot.clipVertex],
    gl_ClipDistance: ['output', arrayType(FLOAT, 0), VaryingSlot.clipDistances, 130],
    gl_FrontColor: ['output', VEC4, VaryingSlot.color],
    gl_BackColor: ['output', VEC4, VaryingSlot.backColor],
    gl_FrontSecondaryColor: ['output', VEC4, VaryingSlot.secondaryColor],
    gl_BackSecondaryColor: ['output', VEC4, VaryingSlot.backSecondaryColor],
    gl_TexCoord: ['output', arrayType(VEC4, 0), VaryingSlot.texCoord],
    gl_FogFragCoord: ['output', FLOAT, VaryingSlot.fogCoord],
  },
  fragment: {
    gl_FragCoord: ['input', VEC4, VaryingSlot.position],
    gl_FrontFacing: ['input', BOOL, VaryingSlot.frontFacing],
    gl_PointCoord: ['input', numericType('float', 2), VaryingSlot.pointCoord, 120],
    gl_ClipDistance: ['input', arrayType(FLOAT, 0), VaryingSlot.clipDistances, 130],
    gl_Color: ['input', VEC4, VaryingSlot.color],
    gl_SecondaryColor: ['input', VEC4, VaryingSlot.secondaryColor],
    gl_TexCoord: ['input', arrayType(VEC4, 0), VaryingSlot.texCoord],
    gl_FogFragCoord: ['input', FLOAT, VaryingSlot.fogCoord],
    gl_FragColor: ['output', VEC4, FragmentOutput.color],
    gl_FragData: ['output', arrayType(VEC4, DRAW_BUFFERS), FragmentOutput.data],
    gl_FragDepth: ['output', FLOAT, FragmentOutput.depth],
  },
};

function portOf(name: string, stage: ShaderStage): Port | undefined {
  const unit = stage === 'vertex' && /^gl_MultiTexCoord([0-7])$/.exec(name);
  return unit ? ['input', VEC4, VertexInput.texCoord + Number(unit[1])] : PORTS[stage][name];
}

/** Of a built-in input or output. */
export const builtInSlot = (name: string, stage: ShaderStage): number => portOf(name, stage)?.[2] ?? -1;

/** The most elements that a built-in array without a size may be given; 0 for any other name. */
export const longestBuiltInArray = (name: string): number =>
  name === 'gl_TexCoord' ? TEXTURE_COORDINATE_UNITS : name === 'gl_ClipDistance' ? CLIP_PLANE_COUNT : 0;

/** `name` begins with gl_. */
export function builtInVariable(name: string, language: GlslLanguage): GlslVariable | null {
  const port = portOf(name, language.stage);
  if (port) {
    const [storage, type, , version = 110] = port;
    const known = name === 'gl_VertexID' ? language.hasIntegers : language.has(version);
    return known ? newVariable(name, NOWHERE, storage, type) : null;
  }
  if (name in BUILT_IN_CONSTANTS) {
    const [value, version] = BUILT_IN_CONSTANTS[name];
    const known = name.endsWith('Offset') ? language.hasIntegers : language.has(version);
    return known ? { ...newVariable(name, NOWHERE, 'global', INT), readOnly: true, value: [value] } : null;
  }
  const uniform = stateUniform(name);
  return uniform && newVariable(name, NOWHERE, 'uniform', uniform.type);
}
