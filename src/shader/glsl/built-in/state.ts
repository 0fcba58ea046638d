// The built-in uniforms, which are views of GL state.
import { CLIP_PLANE_COUNT, LIGHT_COUNT, TEXTURE_COORDINATE_UNITS } from '../../assembly/limits.js';
import type { MaterialFace, StateReference } from '../../state-reference.js';
import { arrayType, fieldAt, type GlslType, numericType, structType, VEC4 } from '../types.js';

export interface StateUniform {
  readonly type: GlslType;
  /** The vector of state in which a word lies, and its place there. */
  locate(word: number): readonly [StateReference, number];
}

/** A field's name, its number of components, the vector that has them, and the place of the first. */
type StateField = readonly [string, number, StateReference, number?];

const vector = (reference: StateReference, type = VEC4): StateUniform => ({
  type,
  locate: (word) => [reference, word],
});

function struct(name: string, fields: readonly StateField[]): StateUniform {
  const type = structType(
    name,
    fields.map(([field, rows]) => [field, numericType('float', rows)]),
  );
  return {
    type,
    locate(word) {
      const field = fieldAt(type.fields, word);
      const [, , reference, first = 0] = fields[type.fields.indexOf(field)];
      return [reference, first + word - field.offset];
    },
  };
}

function array(length: number, element: (index: number) => StateUniform): StateUniform {
  const elements = [element(0)];
  const { type } = elements[0];
  return {
    type: arrayType(type, length),
    locate(word) {
      const index = Math.floor(word / type.words);
      elements[index] ??= element(index);
      return elements[index].locate(word % type.words);
    },
  };
}

/** Floats that follow each other in one vector. */
const floats = (names: string, reference: StateReference): StateField[] =>
  names.split(' ').map((name, i) => [name, 1, reference, i]);

type MatrixName = Extract<StateReference, { state: 'matrix' }>['matrix'];

function matrixUniform(
  matrix: MatrixName,
  index: number,
  inverse: boolean,
  transposed: boolean,
  size = 4,
): StateUniform {
  return {
    type: numericType('float', size, size),
    locate: (word) => [
      { state: 'matrix', matrix, index, inverse, transpose: !transposed, row: Math.floor(word / size) },
      word % size,
    ],
  };
}

const COLORS = ['ambient', 'diffuse', 'specular'] as const;

function lightSource(index: number): StateUniform {
  const light = (property: Extract<StateReference, { state: 'light' }>['property']): StateReference => ({
    state: 'light',
    index,
    property,
  });
  return struct('gl_LightSourceParameters', [
    ...COLORS.map((color): StateField => [color, 4, light(color)]),
    ['position', 4, light('position')],
    ['halfVector', 4, light('half')],
    ['spotDirection', 3, light('spotDirection')],
    ['spotCosCutoff', 1, light('spotDirection'), 3],
    ['spotCutoff', 1, light('spotCutoff')],
    ...floats('constantAttenuation linearAttenuation quadraticAttenuation spotExponent', light('attenuation')),
  ]);
}

function facedUniform(face: MaterialFace, name: string): StateUniform {
  if (name === 'LightModelProduct')
    return struct('gl_LightModelProducts', [['sceneColor', 4, { state: 'sceneColor', face }]]);
  if (name === 'Material') {
    const properties = ['emission', ...COLORS, 'shininess'] as const;
    return struct(
      'gl_MaterialParameters',
      properties.map((property) => [property, property === 'shininess' ? 1 : 4, { state: 'material', face, property }]),
    );
  }
  return array(LIGHT_COUNT, (index) =>
    struct(
      'gl_LightProducts',
      COLORS.map((property) => [property, 4, { state: 'lightProduct', index, face, property }]),
    ),
  );
}

const MATRICES: Readonly<Record<string, MatrixName>> = {
  ModelView: 'modelview',
  Projection: 'projection',
  ModelViewProjection: 'mvp',
  Texture: 'texture',
};

function patternedUniform(name: string): StateUniform | null {
  const matrix = /^gl_(ModelView|Projection|ModelViewProjection|Texture)Matrix(Inverse)?(Transpose)?$/.exec(name);
  if (matrix) {
    const at = (index: number): StateUniform => matrixUniform(MATRICES[matrix[1]], index, !!matrix[2], !!matrix[3]);
    return matrix[1] === 'Texture' ? array(TEXTURE_COORDINATE_UNITS, at) : at(0);
  }
  const plane = /^gl_(Eye|Object)Plane([STRQ])$/.exec(name);
  if (plane) {
    const state = plane[1] === 'Eye' ? 'eyePlane' : 'objectPlane';
    return array(TEXTURE_COORDINATE_UNITS, (index) => vector({ state, index, coordinate: 'STRQ'.indexOf(plane[2]) }));
  }
  const faced = /^gl_(Front|Back)(Material|LightModelProduct|LightProduct)$/.exec(name);
  return faced && facedUniform(faced[1] === 'Front' ? 'front' : 'back', faced[2]);
}

function describe(name: string): StateUniform | null {
  switch (name) {
    case 'gl_NormalMatrix':
      return matrixUniform('modelview', 0, true, true, 3);
    case 'gl_NormalScale':
      return vector({ state: 'normalScale' }, numericType('float'));
    case 'gl_DepthRange':
      return struct('gl_DepthRangeParameters', floats('near far diff', { state: 'depthRange' }));
    case 'gl_ClipPlane':
      return array(CLIP_PLANE_COUNT, (index) => vector({ state: 'clipPlane', index }));
    case 'gl_Point':
      return struct('gl_PointParameters', [
        ...floats('size sizeMin sizeMax fadeThresholdSize', { state: 'pointSize' }),
        ...floats('distanceConstantAttenuation distanceLinearAttenuation distanceQuadraticAttenuation', {
          state: 'pointAttenuation',
        }),
      ]);
    case 'gl_LightSource':
      return array(LIGHT_COUNT, lightSource);
    case 'gl_LightModel':
      return struct('gl_LightModelParameters', [['ambient', 4, { state: 'lightModelAmbient' }]]);
    case 'gl_TextureEnvColor':
      return array(TEXTURE_COORDINATE_UNITS, (index) => vector({ state: 'textureEnvColor', index }));
    case 'gl_Fog':
      return struct('gl_FogParameters', [
        ['color', 4, { state: 'fogColor' }],
        ...floats('density start end scale', { state: 'fogParameters' }),
      ]);
    default:
      return patternedUniform(name);
  }
}

const described = new Map<string, StateUniform>();
const structs = new Map<string, GlslType>();

export function stateUniform(name: string): StateUniform | null {
  const known = described.get(name);
  if (known) return known;
  const uniform = describe(name);
  if (!uniform) return null;
  // The front's and the back's must be of one type.
  const { element, length } = uniform.type;
  const own = element ?? uniform.type;
  const shared = structs.get(own.name) ?? own;
  structs.set(own.name, shared);
  const result = { type: element ? arrayType(shared, length) : shared, locate: uniform.locate };
  described.set(name, result);
  return result;
}

const OF_EACH_STRUCT: Readonly<Record<string, string>> = {
  gl_DepthRangeParameters: 'gl_DepthRange',
  gl_PointParameters: 'gl_Point',
  gl_MaterialParameters: 'gl_FrontMaterial',
  gl_LightSourceParameters: 'gl_LightSource',
  gl_LightModelParameters: 'gl_LightModel',
  gl_LightModelProducts: 'gl_FrontLightModelProduct',
  gl_LightProducts: 'gl_FrontLightProduct',
  gl_FogParameters: 'gl_Fog',
};

/** A shader can name these structures too. */
export function stateStructType(name: string): GlslType | null {
  const type = name.startsWith('gl_') && name in OF_EACH_STRUCT ? stateUniform(OF_EACH_STRUCT[name])?.type : null;
  return type?.element ?? type ?? null;
}
