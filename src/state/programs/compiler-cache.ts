// Compiles and links each text once. A seek runs the same calls again, and the rasterizer knows a shader by its identity.
import { compileAssembly } from '../../shader/assembly/index.js';
import type { AssemblyResult } from '../../shader/assembly/program.js';
import { type CompiledGlsl, compileGlsl, type GlslLinkResult, linkGlsl } from '../../shader/glsl/index.js';
import type { ShaderStage } from '../../shader/ir.js';
import type { Executable, LinkedShader } from './executable.js';

/** Of text, in each of a cache's two generations. What is made of a text takes some tens of times as much. */
const GENERATION_CHARACTERS = 1 << 20;
const ENTRY_CHARACTERS = 256;

/** Forgets what has not been used for a generation. */
class TextCache<T> {
  private young = new Map<string, T>();
  private old = new Map<string, T>();
  private characters = 0;

  get(key: string, make: () => T): T {
    const known = this.young.get(key);
    if (known) return known;
    const value = this.old.get(key) ?? make();
    if (this.characters > GENERATION_CHARACTERS) [this.old, this.young, this.characters] = [this.young, new Map(), 0];
    this.characters += ENTRY_CHARACTERS + key.length;
    this.young.set(key, value);
    return value;
  }
}

const shaders = new TextCache<CompiledGlsl>();
const programs = new TextCache<GlslLinkResult>();
const assemblies = new TextCache<AssemblyResult>();

export function assembled(stage: ShaderStage, text: string): AssemblyResult {
  return assemblies.get(`${stage} ${text}`, () => compileAssembly(stage, text));
}

export function compiled(stage: ShaderStage, text: string, lenient: boolean): CompiledGlsl {
  return shaders.get(`${stage} ${lenient} ${text}`, () => compileGlsl(stage, text, { lenient }));
}

/** The shaders must compile, in the mode that `options` has. */
export function linked(parts: readonly LinkedShader[], options: Executable['options']): GlslLinkResult {
  const { attributeLocations, fragmentOutputLocations, lenient } = options;
  const head = JSON.stringify([lenient, [...attributeLocations], [...fragmentOutputLocations]]);
  const key = parts.reduce((sum, { stage, source }) => `${sum} ${stage} ${source.text.length} ${source.text}`, head);
  const compile = ({ stage, source }: LinkedShader): CompiledGlsl => compiled(stage, source.text, lenient);
  return programs.get(key, () => linkGlsl(parts.map(compile), options));
}
