// Materials, which are vertex attributes. One that follows the current colour is stored only as it stops doing so.
import { GL } from '../gl/constants.js';
import { Attribute, Material } from '../raster/vertices.js';
import { badEnum, badValue, checkEnum, colorOf } from './arguments.js';
import type { Context } from './context.js';
import { attributeColumns, CURRENT_COLOR, firstFloatColumns } from './current-values.js';
import { Dirty } from './dirty.js';
import { defineEntries } from './entry.js';
import { checkParams, defineTargetedSetters, type Params, TARGETED_SETTER } from './parameters.js';
import { answerVariable, defineGetters } from './queries.js';
import { type AnyVariable, capability, scalar, variablesOf } from './table.js';
import { openAttribute } from './vertex-attributes.js';

export const MAX_SHININESS = 128;
export const FACES: readonly number[] = [GL.FRONT, GL.BACK, GL.FRONT_AND_BACK];

const COLORS: ReadonlyMap<number, number> = new Map([
  [GL.AMBIENT, 1 << Material.ambient],
  [GL.DIFFUSE, 1 << Material.diffuse],
  [GL.SPECULAR, 1 << Material.specular],
  [GL.EMISSION, 1 << Material.emission],
  [GL.AMBIENT_AND_DIFFUSE, (1 << Material.ambient) | (1 << Material.diffuse)],
]);
export const MATERIAL_COLORS: readonly number[] = [...COLORS.keys()];
const PARAMETERS: ReadonlyMap<number, number> = new Map([
  ...COLORS,
  [GL.SHININESS, 1 << Material.shininess],
  [GL.COLOR_INDEXES, 1 << Material.shininess],
]);

/** The attributes that a face and pname mean, as a mask; 0 where either is wrong. */
export function materialAttributes(face: number, pname: number): number {
  const bits = PARAMETERS.get(pname) ?? 0;
  const front = face === GL.FRONT || face === GL.FRONT_AND_BACK ? bits << Attribute.frontMaterial : 0;
  return front | (face === GL.BACK || face === GL.FRONT_AND_BACK ? bits << Attribute.backMaterial : 0);
}

/** The attributes that follow the current colour, as a mask. */
export function trackedMaterials(gl: Context): number {
  return gl.get(COLOR_MATERIAL) ? materialAttributes(gl.get(TRACKED_FACE), gl.get(TRACKED_PARAMETER)) : 0;
}

export function lowestBit(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

function storeTracked(gl: Context): void {
  if (!gl.peek(COLOR_MATERIAL)) return;
  for (let rest = trackedMaterials(gl); rest !== 0; rest &= rest - 1) {
    const attribute = lowestBit(rest);
    gl.current.set(gl.get(CURRENT_COLOR), attribute * 4);
    gl.setWriter(attribute, gl.writers[Attribute.color], gl.listWriters[Attribute.color]);
    gl.recorder?.copy(gl, attribute);
  }
}

// These come before the materials, which a pop must restore after them.
const trackingVariable = variablesOf('lighting', { attrib: GL.LIGHTING_BIT, dirty: Dirty.lighting });
const guard = (gl: Context, _instance: number, value: unknown): unknown => value === true || trackedMaterials(gl);
const tracking = { beforeChange: storeTracked, dependence: 'sideEffect', guard } as const;
const COLOR_MATERIAL = trackingVariable({ ...capability(GL.COLOR_MATERIAL), ...tracking });
const TRACKED_FACE = trackingVariable({ ...scalar(GL.COLOR_MATERIAL_FACE, 'enum', GL.FRONT_AND_BACK), ...tracking });
const TRACKED_PARAMETER = trackingVariable({
  ...scalar(GL.COLOR_MATERIAL_PARAMETER, 'enum', GL.AMBIENT_AND_DIFFUSE),
  ...tracking,
});

function defineFace(face: string, first: number): ReadonlyMap<number, AnyVariable> {
  const instances = { count: 1, label: () => face };
  const variable = variablesOf('lighting', { attrib: GL.LIGHTING_BIT, query: 'glGetMaterial', instances });
  const color = (pname: number, attribute: number): AnyVariable => {
    const columns = attributeColumns('color', attribute, 4);
    const read = (gl: Context): readonly number[] | undefined =>
      trackedMaterials(gl) & (1 << attribute) ? gl.get(CURRENT_COLOR) : columns.read?.(gl, 0);
    const follows = (gl: Context): number | undefined =>
      trackedMaterials(gl) & (1 << attribute) ? Attribute.color : undefined;
    return variable({ ...columns, pname, read, follows });
  };
  const variables = [
    color(GL.AMBIENT, first + Material.ambient),
    color(GL.DIFFUSE, first + Material.diffuse),
    color(GL.SPECULAR, first + Material.specular),
    color(GL.EMISSION, first + Material.emission),
    variable(firstFloatColumns(GL.SHININESS, first + Material.shininess)),
    variable({ ...attributeColumns('float', first + Material.shininess, 3, 1), pname: GL.COLOR_INDEXES }),
  ];
  return new Map(variables.map((each) => [each.pname as number, each]));
}

const FACE_VARIABLES: ReadonlyMap<number, ReadonlyMap<number, AnyVariable>> = new Map([
  [GL.FRONT, defineFace('GL_FRONT', Attribute.frontMaterial)],
  [GL.BACK, defineFace('GL_BACK', Attribute.backMaterial)],
]);

/** By the property of a material or a light. */
export const LIGHTING_PNAMES = {
  ambient: GL.AMBIENT,
  diffuse: GL.DIFFUSE,
  specular: GL.SPECULAR,
  emission: GL.EMISSION,
  shininess: GL.SHININESS,
  position: GL.POSITION,
} as const;

export function materialVariableOf(face: GL.FRONT | GL.BACK, pname: number): AnyVariable {
  return FACE_VARIABLES.get(face)?.get(pname) as AnyVariable;
}

function setColorIndexes(gl: Context, face: number, { values }: Params): void {
  for (const [each, variables] of FACE_VARIABLES) {
    if (face !== each && face !== GL.FRONT_AND_BACK) continue;
    gl.immediate.willChange(lowestBit(materialAttributes(each, GL.COLOR_INDEXES)));
    gl.set(variables.get(GL.COLOR_INDEXES) as AnyVariable, [values[0], values[1], values[2]] as never);
  }
}

function setAttributes(gl: Context, attributes: number, values: ArrayLike<number>, count: number): void {
  for (let rest = attributes; rest !== 0; rest &= rest - 1) {
    const at = openAttribute(gl, lowestBit(rest));
    for (let i = 0; i < count; i++) gl.current[at + i] = values[i];
  }
}

function glMaterial(gl: Context, face: number, pname: number, params: Params): void {
  const attributes = materialAttributes(face, pname);
  const { values } = params;
  gl.immediate.willChangeMaterial();
  if (attributes === 0) {
    if (checkEnum(gl, 'face', face, FACES)) badEnum(gl, 'pname', pname, PARAMETERS);
  } else if (pname === GL.COLOR_INDEXES) {
    if (checkParams(gl, pname, params, 3)) setColorIndexes(gl, face, params);
  } else if (pname !== GL.SHININESS) {
    if (checkParams(gl, pname, params, 4))
      setAttributes(gl, attributes, params.integers ? colorOf(values, true) : values, 4);
  } else if (checkParams(gl, pname, params, 1)) {
    if (values[0] >= 0 && values[0] <= MAX_SHININESS) setAttributes(gl, attributes, values, 1);
    else badValue(gl, 'GL_SHININESS', values[0], `be from 0 to ${MAX_SHININESS}`);
  }
}

function glColorMaterial(gl: Context, face: number, mode: number): void {
  if (!checkEnum(gl, 'face', face, FACES) || !checkEnum(gl, 'mode', mode, COLORS)) return;
  // Between its two writes, no other material may take the colour.
  const enabled = gl.get(COLOR_MATERIAL);
  const writers = [gl.writerOf(COLOR_MATERIAL), gl.listWriters[COLOR_MATERIAL.slot]] as const;
  const pauses = enabled && face !== gl.get(TRACKED_FACE) && mode !== gl.get(TRACKED_PARAMETER);
  if (pauses) gl.set(COLOR_MATERIAL, false);
  gl.set(TRACKED_FACE, face);
  gl.set(TRACKED_PARAMETER, mode);
  if (pauses) gl.setAs(COLOR_MATERIAL, true, 0, ...writers);
}

defineTargetedSetters('glMaterial', glMaterial, 'if', { ...TARGETED_SETTER, insideBegin: true });
defineEntries({ glColorMaterial });

defineGetters('glGetMaterial', 'if', (gl, face, pname, as) => {
  const variables = FACE_VARIABLES.get(face);
  if (!variables) return badEnum(gl, 'face', face, FACE_VARIABLES);
  const variable = variables.get(pname);
  return variable ? answerVariable(gl, variable, as) : badEnum(gl, 'pname', pname, variables);
});
