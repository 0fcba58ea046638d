// A lit colour as the sum of its terms (OpenGL 1.1, section 2.13.1). The vertex stage computes each with the others left out.
import { GL } from '../../gl/constants.js';
import type { Device } from '../../raster/device.js';
import { LIGHTS, type Light, type Lighting, type RenderState, type Vec4 } from '../../raster/render-state.js';
import { toByte } from '../../raster/scalar/color.js';
import { Attribute, Material, Mode } from '../../raster/vertices.js';
import { variableOf } from '../../state/find-variable.js';
import { type Context, stateItem } from '../../state/index.js';
import { lightVariableOf } from '../../state/lighting.js';
import { LIGHTING_PNAMES, materialVariableOf } from '../../state/materials.js';
import type { Setting } from '../json-types.js';
import { settingOf, variableSetting } from '../settings.js';
import { valueText } from '../value-text.js';
import type { LightingTerm } from './events.js';

/** A vertex of the fragment's primitive. */
export interface WeightedVertex {
  readonly weight: number;
  attribute(attribute: number): number[];
  /** Null for a default. */
  writerOf(attribute: number): number | null;
}

const BLACK = [0, 0, 0, 1];
const PROPERTIES = Object.keys(Material) as (keyof typeof Material)[];
const LIT_ATTRIBUTES = (1 << Attribute.position) | (1 << Attribute.normal) | (0b11111 << Attribute.frontMaterial);

const isBlack = (color: Vec4): boolean => color[0] === 0 && color[1] === 0 && color[2] === 0;

/** What decides how much of a light arrives. */
function reachSettings(gl: Context, { spot, position, attenuation }: Light, number: number): Setting[] {
  const fades = [GL.CONSTANT_ATTENUATION, GL.LINEAR_ATTENUATION, GL.QUADRATIC_ATTENUATION].filter(
    (_, i) => position[3] !== 0 && attenuation[i] !== (i === 0 ? 1 : 0),
  );
  return [GL.POSITION, ...(spot ? [GL.SPOT_DIRECTION, GL.SPOT_CUTOFF, GL.SPOT_EXPONENT] : []), ...fades].map((pname) =>
    variableSetting(gl, lightVariableOf(pname), number),
  );
}

export interface LitColor {
  readonly terms: LightingTerm[];
  /** Of each vertex: the primary colour, from 0 to 1. */
  readonly colors: readonly Vec4[];
}

export function litColor(
  gl: Context,
  device: Device,
  state: RenderState,
  vertices: readonly WeightedVertex[],
  isBack: boolean,
): LitColor {
  const lighting = state.lighting as Lighting;
  const sourceOf = (property: keyof typeof Material): number => {
    const attribute = (isBack ? Attribute.backMaterial : Attribute.frontMaterial) + Material[property];
    return lighting.colorMaterial & (1 << attribute) ? Attribute.color : attribute;
  };
  const shade = (stage: Partial<Lighting>, emits: boolean): Vec4[] => {
    const floats = vertices.flatMap((vertex) => [
      ...vertex.attribute(Attribute.position),
      ...vertex.attribute(Attribute.normal).map((each) => (isBack ? -each : each)),
      ...PROPERTIES.flatMap((property) =>
        property === 'emission' && !emits ? BLACK : vertex.attribute(sourceOf(property)),
      ),
    ]);
    const own = { ...state, lighting: { ...lighting, twoSided: false, colorMaterial: 0, ...stage } };
    const data = Float32Array.from(floats);
    const points = {
      mode: Mode.points,
      attributes: LIT_ATTRIBUTES,
      data,
      count: vertices.length,
      indices: null,
      indexCount: 0,
    };
    return device.shade(own, points).map(({ color }) => color);
  };
  const mean = (colors: readonly Vec4[]): number[] =>
    [0, 1, 2].map((i) => toByte(colors.reduce((sum, color, k) => sum + vertices[k].weight * color[i], 0)));
  const alone = (lights: Light[], sceneAmbient: Vec4 = BLACK): number[] =>
    mean(shade({ lights, sceneAmbient, separateSpecular: false }, false));
  const heaviest = vertices.reduce((a, b) => (b.weight > a.weight ? b : a));
  const material = (property: keyof typeof Material): Setting => {
    const item = stateItem(gl, materialVariableOf(isBack ? GL.BACK : GL.FRONT, LIGHTING_PNAMES[property]));
    const value = heaviest.attribute(sourceOf(property));
    const setBy = heaviest.writerOf(sourceOf(property));
    return { name: item.name, value: valueText(property === 'shininess' ? value[0] : value, item), setBy };
  };
  const emission = mean(vertices.map((vertex) => vertex.attribute(sourceOf('emission'))));
  const terms: LightingTerm[] = [
    { light: null, term: 'emission', color: emission, settings: [material('emission')] },
    {
      light: null,
      term: 'ambient',
      color: alone([], lighting.sceneAmbient),
      settings: [settingOf(gl, GL.LIGHT_MODEL_AMBIENT), material('ambient')],
    },
  ];
  const numbers = Array.from({ length: LIGHTS }, (_, i) => i).filter((i) => gl.get(variableOf(GL.LIGHT0), i));
  for (const [place, light] of lighting.lights.entries()) {
    const number = numbers[place];
    const dark = { ...light, ambient: BLACK, diffuse: BLACK, specular: BLACK };
    for (const term of ['ambient', 'diffuse', 'specular'] as const) {
      const settings = [
        variableSetting(gl, lightVariableOf(LIGHTING_PNAMES[term]), number),
        material(term),
        ...(term === 'diffuse' ? reachSettings(gl, light, number) : term === 'specular' ? [material('shininess')] : []),
      ];
      const color = isBlack(light[term]) ? [0, 0, 0] : alone([{ ...dark, [term]: light[term] }]);
      terms.push({ light: number, term, color, settings });
    }
  }
  return { terms, colors: shade({}, true) };
}
