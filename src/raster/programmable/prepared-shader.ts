// What the rasterizer works out about a shader, once.
import type { ScalarType, Shader } from '../../shader/ir.js';
import { printShader } from '../../shader/printer.js';
import { planShader, type ShaderPlan } from '../../shader/simd/plan.js';
import { costOf, forEachStatement } from '../../shader/statements.js';
import { digestRows, hashRow } from '../digest.js';

export interface PreparedShader {
  /** As it was written, for the interpreter. */
  readonly shader: Shader;
  readonly plan: ShaderPlan;
  /** Stands for the optimised shader in a kernel's name. */
  readonly digest: string;
  /** In rising order, with those that only a debugger looks at. */
  readonly inputSlots: readonly number[];
  /** By word, those that a kernel reads and writes. */
  readonly inputs: ReadonlyMap<number, ScalarType>;
  readonly outputs: ReadonlyMap<number, ScalarType>;
  readonly cost: number;
  readonly loops: boolean;
  readonly discards: boolean;
}

/** What a component holds that a shader does not write. */
export const defaultComponent = (word: number): number => ((word & 3) === 3 ? 1 : 0);

export const writesSlot = ({ outputs }: PreparedShader, slot: number): boolean =>
  [0, 1, 2, 3].some((component) => outputs.has(4 * slot + component));

function digestOf(text: string): string {
  const byte = (at: number): number => text.charCodeAt(at) & 255;
  const triple = (i: number): number => byte(3 * i) | (byte(3 * i + 1) << 8) | (byte(3 * i + 2) << 16);
  return digestRows(text.length, 1, hashRow(Math.ceil(text.length / 3), triple), 0);
}

function analyze(shader: Shader): PreparedShader {
  const plan = planShader(shader);
  const { body } = plan.optimized;
  const slots = new Set<number>();
  const [inputs, outputs] = [new Map<number, ScalarType>(), new Map<number, ScalarType>()];
  let [loops, discards] = [false, false];
  forEachStatement(shader.body, (statement) => {
    if (statement.kind === 'input') slots.add(statement.word >> 2);
  });
  forEachStatement(body, (statement) => {
    if (statement.kind === 'input') inputs.set(statement.word, statement.result.type);
    else if (statement.kind === 'output') outputs.set(statement.word, statement.value.type);
    loops ||= statement.kind === 'loop';
    discards ||= statement.kind === 'discard';
  });
  const digest = digestOf(printShader(plan.optimized));
  const inputSlots = [...slots].sort((a, b) => a - b);
  return { shader, plan, digest, inputSlots, inputs, outputs, cost: costOf(plan.main.shader.body), loops, discards };
}

const prepared = new WeakMap<Shader, PreparedShader>();

export function prepare(shader: Shader): PreparedShader {
  let known = prepared.get(shader);
  if (!known) {
    known = analyze(shader);
    prepared.set(shader, known);
  }
  return known;
}
