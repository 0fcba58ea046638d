// Joins the shaders of one stage, which share their global variables and their functions by name.
import type { ShaderStage } from '../../ir.js';
import { fail, failIn, NOWHERE, quoted, type TextPosition } from '../errors.js';
import { outputConflict } from '../parse-unit.js';
import { findRecursion } from '../recursion.js';
import { constantWords, type GlslFunction, type GlslVariable, sizedType, type TranslationUnit } from '../tree.js';
import { equivalentTypes, type GlslType, isUnsized } from '../types.js';

export interface SourceUnit {
  readonly unit: TranslationUnit;
  readonly text: string;
  /** Among all the program's shaders. */
  readonly index: number;
}

/** A copy, which joins all the declarations of a name. `at` is that of its initialiser, or else of the first. */
export interface LinkedGlobal extends GlslVariable {
  at: GlslVariable['at'];
  /** The shader in which `at` lies: among the stage's, and among the program's. */
  source: number;
  shader: number;
}

interface Definition {
  readonly definition: GlslFunction;
  readonly source: number;
}

export function failAt({ shader, at }: LinkedGlobal, reason: string): never {
  failIn(at.line > 0 ? shader : -1, at, reason);
}

/** An array without a size takes that of the other, if that holds every index used. */
export function commonType(a: GlslVariable, b: GlslVariable): GlslType | null {
  const [x, y] = [a.type, b.type];
  if (!x.element || !y.element || (!isUnsized(x) && !isUnsized(y))) return equivalentTypes(x, y) ? x : null;
  const sized = isUnsized(x) ? y : x;
  const holds = isUnsized(sized) || sized.length >= Math.max(a.leastLength, b.leastLength);
  return holds && equivalentTypes(x.element, y.element) ? sized : null;
}

/** Checks that two declarations of a name agree, and gives `into` what either says. */
export function joinDeclarations(into: LinkedGlobal, other: LinkedGlobal): void {
  const name = quoted(into.name);
  into.type =
    commonType(into, other) ??
    failAt(other, `${name} is ${other.type.name} here, and ${into.type.name} in another shader`);
  if (
    into.storage !== other.storage ||
    (['centroid', 'invariant'] as const).some((key) => into[key] !== other[key] && !into.name.startsWith('gl_'))
  )
    failAt(other, `${name} has other qualifiers in another shader`);
  if (into.initializer && other.initializer) {
    const [a, b] = [constantWords(into.initializer), constantWords(other.initializer)];
    if (!a || !b || a.some((word, i) => word !== b[i] && !Object.is(word, b[i])))
      failAt(other, `${name} has another initialiser in another shader`);
  } else if (other.initializer) {
    const { initializer, at, source, shader } = other;
    Object.assign(into, { initializer, at, source, shader });
  }
  into.used ||= other.used;
  into.assigned ||= other.assigned;
  into.interpolation ??= other.interpolation;
  into.leastLength = Math.max(into.leastLength, other.leastLength);
}

export function settleSize(global: GlslVariable): void {
  global.type = sizedType(global);
}

function agree(a: GlslFunction, b: GlslFunction): boolean {
  return (
    equivalentTypes(a.result, b.result) &&
    a.parameters.every(
      ({ direction, variable }, i) =>
        direction === b.parameters[i].direction && equivalentTypes(variable.type, b.parameters[i].variable.type),
    )
  );
}

export class MergedStage {
  /** Constants are folded, and so are not here. */
  readonly globals = new Map<string, LinkedGlobal>();
  readonly main: GlslFunction;
  private readonly definitions = new Map<string, Definition>();
  private readonly sources = new Map<GlslFunction, number>();

  constructor(
    readonly stage: ShaderStage,
    readonly units: readonly SourceUnit[],
    lenient: boolean,
  ) {
    this.joinGlobals();
    this.joinFunctions();
    this.main = this.definitions.get('main()')?.definition ?? fail(NOWHERE, `no ${stage} shader has a main()`);
    this.checkRecursion();
    if (lenient) return;
    const conflict = outputConflict(stage, [...this.globals.values()]);
    if (conflict) fail(NOWHERE, conflict);
    if (stage === 'vertex' && !this.globals.get('gl_Position')?.assigned)
      fail(NOWHERE, 'the vertex shader never writes gl_Position');
  }

  /** The body that a call reaches. As in Mesa, only a call that can run needs one. */
  resolve(callee: GlslFunction, at: TextPosition): Definition {
    const found = this.find(callee) ?? fail(at, `${callee.signature} has no body in any ${this.stage} shader`);
    if (!agree(callee, found.definition)) fail(at, `${callee.signature} is declared otherwise where it has its body`);
    return found;
  }

  private find(callee: GlslFunction): Definition | undefined {
    if (callee.body) return { definition: callee, source: this.sources.get(callee) ?? 0 };
    return this.definitions.get(callee.signature);
  }

  private joinGlobals(): void {
    const constants = new Map<string, LinkedGlobal>();
    this.units.forEach(({ unit, index }, source) => {
      for (const variable of unit.globals) {
        const global = { ...variable, source, shader: index };
        const known = variable.value ? constants : this.globals;
        const earlier = known.get(global.name);
        if (earlier) joinDeclarations(earlier, global);
        else known.set(global.name, global);
      }
    });
  }

  private joinFunctions(): void {
    this.units.forEach(({ unit, index }, source) => {
      for (const definition of unit.functions) {
        if (!definition.body) continue;
        const { signature, at } = definition;
        if ((this.definitions.get(signature)?.source ?? source) !== source)
          failIn(index, at, `${signature} has a body in another shader too`);
        this.definitions.set(signature, { definition, source });
        this.sources.set(definition, source);
      }
    });
  }

  private checkRecursion(): void {
    const recursive = findRecursion(this.sources.keys(), (callee) => this.find(callee)?.definition);
    if (!recursive) return;
    const { index } = this.units[this.sources.get(recursive) ?? 0];
    failIn(index, recursive.at, `${recursive.signature} calls itself, and GLSL has no recursion`);
  }
}
