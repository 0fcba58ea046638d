// Turns a parsed assembly program into a shader. There is no control flow, so a register is just its last value.

import { ShaderBuilder, type ShaderOperand } from '../builder.js';
import type { NamedValue, SamplerTarget, ShaderValue, SourcePosition } from '../ir.js';
import { clamp, exp, saturate } from '../math.js';
import { FragmentOutput, VaryingSlot, VertexInput } from '../slots.js';
import { dot, INSTRUCTIONS, interpolate, type LazyVector } from './instructions.js';
import type { AssemblyProgram } from './program.js';
import { RegisterFiles } from './registers.js';
import type { AssemblyToken } from './scanner.js';
import { assemblySymbols, outputName } from './symbols.js';
import type { AssemblyInstruction, AssemblyOptions, ParsedProgram, TextureOperand } from './syntax.js';

const [X, Y, Z, W] = [0, 1, 2, 3];
const XYZW = [X, Y, Z, W];
const AXES: Partial<Record<SamplerTarget, number>> = { '1d': 1, '3d': 3, cube: 3 };
/** Keeps four times the address within an int. */
const LARGEST_ADDRESS = 1 << 24;

const positionOf = ({ line, column }: AssemblyToken): SourcePosition => ({ source: 0, line, column });

function shown(name: string, values: readonly ShaderValue[]): NamedValue[] {
  return [{ name, type: values.length > 1 ? `vec${values.length}` : values[0].type, values }];
}

class Translator {
  readonly b: ShaderBuilder;
  readonly registers: RegisterFiles;
  readonly samplerUnits: number[] = [];

  constructor(private readonly parsed: ParsedProgram) {
    this.b = new ShaderBuilder(parsed.stage);
    this.registers = new RegisterFiles(this.b, parsed.options);
  }

  run(): void {
    const { options, instructions } = this.parsed;
    for (const instruction of instructions) this.translate(instruction);
    if (options.positionInvariant) this.transformPosition();
    if (options.fog) this.applyFog(options.fog);
    for (const [slot, values] of this.registers.outputs) this.output(slot, values);
  }

  private translate(instruction: AssemblyInstruction): void {
    const { b, registers } = this;
    const { start, destination, saturates } = instruction;
    const sources = instruction.sources.map((source) => registers.read(source));
    if (!destination) {
      this.kill(sources[0], positionOf(start));
      return;
    }
    const result = this.resultOf(instruction, sources);
    // All are computed before any is written, since the destination may be a source too.
    const values = destination.mask.map((i) => {
      const value = saturates ? saturate(b, result(i)) : result(i);
      return typeof value === 'number' ? b.constant('float', value) : value;
    });
    for (const [i, component] of destination.mask.entries())
      registers.write(destination.register, component, values[i]);
    b.note(positionOf(start), shown(destination.name, values));
  }

  private resultOf({ opcode, texture }: AssemblyInstruction, sources: LazyVector[]): LazyVector<ShaderOperand> {
    const { b } = this;
    const compute = INSTRUCTIONS.get(opcode)?.compute;
    if (compute) return compute(b, ...sources);
    if (texture) return this.lookUp(opcode, texture, sources[0]);
    return () => b.op('floatToInt', clamp(b, b.op('floor', sources[0](X)), -LARGEST_ADDRESS, LARGEST_ADDRESS));
  }

  private kill(source: LazyVector, position: SourcePosition): void {
    const { b } = this;
    const values = XYZW.map(source);
    const kills = values.map((value) => b.op('lt', value, 0)).reduce((any, each) => b.op('or', any, each));
    b.note(position, shown('KIL', values));
    b.if(kills, () => b.discard(position));
  }

  private lookUp(opcode: string, { unit, target, shadow }: TextureOperand, source: LazyVector): LazyVector {
    const { b, samplerUnits } = this;
    if (!samplerUnits.includes(unit)) {
      samplerUnits.push(unit);
      b.samplers.push({ target, shadow, result: 'float' });
    }
    // A cube map takes a direction, which has no q.
    const scale = opcode === 'TXP' && target !== 'cube' ? b.op('div', 1, source(W)) : null;
    const coordinate = (i: number): ShaderValue => (scale ? b.op('mul', source(i), scale) : source(i));
    const texel = b.sample({
      sampler: samplerUnits.indexOf(unit),
      coordinates: XYZW.slice(0, AXES[target] ?? 2).map(coordinate),
      reference: shadow ? coordinate(Z) : null,
      level: { kind: 'implicit', bias: opcode === 'TXB' ? source(W) : null },
      offset: null,
    });
    return (i) => texel[i];
  }

  /** With the fixed stage's very sums, so that passes with and without the program meet at equal depths. */
  private transformPosition(): void {
    const { b, registers } = this;
    const position = registers.input(VertexInput.position);
    const times = (matrix: 'mvp' | 'modelview'): ShaderValue[] =>
      XYZW.map((row) => {
        const reference = { state: 'matrix', matrix, index: 0, inverse: false, transpose: false, row } as const;
        return dot(b, position, registers.parameter(reference), 4);
      });
    const clip = times('mvp');
    registers.outputs.set(VaryingSlot.position, clip).set(VaryingSlot.clipVertex, times('modelview'));
    b.note(positionOf(this.parsed.end), shown('result.position', clip));
  }

  private applyFog(mode: NonNullable<AssemblyOptions['fog']>): void {
    const { b, registers } = this;
    const [parameters, color] = [
      registers.parameter({ state: 'fogParameters' }),
      registers.parameter({ state: 'fogColor' }),
    ];
    const distance = registers.input(VaryingSlot.fogCoord)(X);
    const depth = b.op('mul', parameters(X), distance);
    const factor = saturate(
      b,
      mode === 'linear'
        ? b.op('mul', b.op('sub', parameters(Z), distance), parameters(W))
        : exp(b, b.op('neg', mode === 'exp' ? depth : b.op('mul', depth, depth))),
    );
    for (const [slot, values] of registers.outputs) {
      if (slot === FragmentOutput.depth) continue;
      for (const i of [X, Y, Z]) values[i] = interpolate(b, factor, saturate(b, values[i] ?? 0), color(i));

      b.note(positionOf(this.parsed.end), shown(`${outputName('fragment', slot)}.rgb`, values.slice(0, 3)));
    }
  }

  /** The components that were not written are those of (0, 0, 0, 1). */
  private output(slot: number, values: readonly (ShaderValue | undefined)[]): void {
    const { b } = this;
    if (b.stage === 'fragment' && slot === FragmentOutput.depth) {
      if (values[Z]) b.output(slot, X, values[Z]);
      return;
    }
    const isScalar = b.stage === 'vertex' && (slot === VaryingSlot.fogCoord || slot === VaryingSlot.pointSize);
    for (const i of isScalar ? [X] : XYZW) b.output(slot, i, values[i] ?? b.constant('float', Number(i === W)));
  }
}

/** A look-up starts a new indirection where it depends on the present one's results. */
function countIndirections(instructions: readonly AssemblyInstruction[]): number {
  const [written, computedWith] = [new Set<number>(), new Set<number>()];
  let count = 1;
  for (const { destination, sources, texture } of instructions) {
    const reads = sources.flatMap(({ register }) => (register.file === 'temporary' ? [register.index] : []));
    const writes = destination?.register.file === 'temporary' ? [destination.register.index] : [];
    if (destination && !texture) for (const index of [...reads, ...writes]) computedWith.add(index);
    else if (reads.some((index) => written.has(index)) || writes.some((index) => computedWith.has(index))) {
      count++;
      written.clear();
      computedWith.clear();
    }
    for (const index of writes) written.add(index);
  }
  return count;
}

export function translateAssembly(parsed: ParsedProgram, text: string): AssemblyProgram {
  const translator = new Translator(parsed);
  translator.run();
  const { instructions, temporaries, parameters, attributes, addressRegisters } = parsed;
  const textureInstructions = instructions.filter(({ texture, destination }) => texture || !destination).length;
  const { inputs, outputs, bindings } = translator.registers;
  return {
    shader: translator.b.finish([text]),
    bindings,
    symbols: assemblySymbols(parsed, { input: inputs.keys(), output: outputs.keys() }, bindings),
    samplerUnits: translator.samplerUnits,
    counts: {
      instructions: instructions.length,
      aluInstructions: instructions.length - textureInstructions,
      textureInstructions,
      textureIndirections: countIndirections(instructions),
      temporaries,
      parameters,
      attributes,
      addressRegisters,
    },
  };
}
