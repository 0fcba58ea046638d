// The names of a program's attributes, results and parameters, for a debugger: those that it declares, or else the bindings'.
import type { NamedWords, ShaderSymbols } from '../compiled.js';
import type { ShaderStage } from '../ir.js';
import { FragmentOutput, VaryingSlot, VertexInput } from '../slots.js';
import type { StateReference, UniformBinding } from '../state-reference.js';
import type { ParsedProgram } from './syntax.js';

const XYZW = [0, 1, 2, 3];

const VERTEX_INPUTS = ['position', 'color', 'normal'];
const VARYINGS = [
  'position',
  'color',
  'color.secondary',
  'color.back',
  'color.back.secondary',
  'fogcoord',
  'pointsize',
];

const varyingName = (slot: number): string =>
  slot >= VaryingSlot.texCoord ? `texcoord[${slot - VaryingSlot.texCoord}]` : VARYINGS[slot];

function inputName(stage: ShaderStage, slot: number): string {
  if (stage === 'fragment') return `fragment.${varyingName(slot)}`;
  if (slot >= VertexInput.generic) return `vertex.attrib[${slot - VertexInput.generic}]`;
  if (slot === VertexInput.fogCoord) return 'vertex.fogcoord';
  if (slot === VertexInput.secondaryColor) return 'vertex.color.secondary';
  return `vertex.${VERTEX_INPUTS[slot] ?? `texcoord[${slot - VertexInput.texCoord}]`}`;
}

export function outputName(stage: ShaderStage, slot: number): string {
  if (stage === 'vertex') return `result.${varyingName(slot)}`;
  if (slot === FragmentOutput.depth) return 'result.depth';
  return slot === FragmentOutput.color ? 'result.color' : `result.color[${slot - FragmentOutput.data}]`;
}

const PLAIN_STATE: Partial<Record<StateReference['state'], string>> = {
  lightModelAmbient: 'lightmodel.ambient',
  fogColor: 'fog.color',
  fogParameters: 'fog.params',
  pointSize: 'point.size',
  pointAttenuation: 'point.attenuation',
  depthRange: 'depth.range',
};

function stateName(reference: StateReference): string | null {
  switch (reference.state) {
    case 'programEnv':
      return `program.env[${reference.index}]`;
    case 'programLocal':
      return `program.local[${reference.index}]`;
    case 'matrix': {
      const { matrix, index, inverse, transpose, row } = reference;
      const which = matrix === 'texture' || matrix === 'program' ? `${matrix}[${index}]` : matrix;
      const modifier = ['', '.inverse', '.transpose', '.invtrans'][Number(inverse) + 2 * Number(transpose)];
      return `state.matrix.${which}${modifier}.row[${row}]`;
    }
    case 'material':
      return `state.material.${reference.face}.${reference.property}`;
    case 'light':
      return `state.light[${reference.index}].${reference.property.replace('spotDirection', 'spot.direction')}`;
    case 'lightProduct':
      return `state.lightprod[${reference.index}].${reference.face}.${reference.property}`;
    case 'sceneColor':
      return `state.lightmodel.${reference.face}.scenecolor`;
    case 'eyePlane':
    case 'objectPlane':
      return `state.texgen[${reference.index}].${reference.state.replace('Plane', '')}.${'strq'[reference.coordinate]}`;
    case 'clipPlane':
      return `state.clip[${reference.index}].plane`;
    case 'textureEnvColor':
      return `state.texenv[${reference.index}].color`;
    default:
      return reference.state in PLAIN_STATE ? `state.${PLAIN_STATE[reference.state]}` : null;
  }
}

/** By a register's file and slot, or by a parameter's value: the first name that was declared for it. */
function declaredNames({ variables }: ParsedProgram): Map<string, string> {
  const names = new Map<string, string>();
  const add = (key: string, name: string): unknown => names.has(key) || names.set(key, name);
  for (const [name, variable] of variables) {
    if ('slot' in variable) add(`${variable.file} ${variable.slot}`, name);
    else if ('value' in variable) add(JSON.stringify(variable.value), name);
    else if ('values' in variable)
      variable.values.forEach((value, i) => void add(JSON.stringify(value), `${name}[${i}]`));
  }
  return names;
}

export function assemblySymbols(
  parsed: ParsedProgram,
  slots: Readonly<Record<'input' | 'output', Iterable<number>>>,
  bindings: readonly UniformBinding[],
): ShaderSymbols {
  const { stage } = parsed;
  const names = declaredNames(parsed);
  const ports = (file: 'input' | 'output', nameOf: typeof inputName): NamedWords[] =>
    [...slots[file]]
      .filter((slot) => stage === 'fragment' || file === 'input' || slot !== VaryingSlot.clipVertex)
      .map((slot) => {
        const isDepth = stage === 'fragment' && file === 'output' && slot === FragmentOutput.depth;
        const name = names.get(`${file} ${slot}`) ?? nameOf(stage, slot);
        return isDepth
          ? { name: `${name}.z`, type: 'float', words: [4 * slot] }
          : { name, type: 'vec4', words: XYZW.map((i) => 4 * slot + i) };
      });
  const references = new Map(
    bindings.flatMap((binding) =>
      'reference' in binding ? [[JSON.stringify(binding.reference), binding.reference]] : [],
    ),
  );
  const state = [...references].flatMap(([key, reference]) => {
    const name = names.get(key) ?? stateName(reference);
    return name ? { name, type: 'vec4', components: XYZW.map((i) => [reference, i] as const) } : [];
  });
  return { inputs: ports('input', inputName), outputs: ports('output', outputName), state };
}
