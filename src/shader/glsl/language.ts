// The dialect of one shader: its stage, its version, its extensions, and how strictly it is judged.
import type { ShaderStage } from '../ir.js';
import { fail, type TextPosition } from './errors.js';

export const EXTENSIONS = [
  'GL_ARB_draw_buffers',
  'GL_ARB_shader_texture_lod',
  'GL_ARB_texture_rectangle',
  'GL_EXT_gpu_shader4',
  'GL_EXT_texture_array',
] as const;

export type GlslExtension = (typeof EXTENSIONS)[number];

export const versionText = (version: number): string => (version / 100).toFixed(2);

export class GlslLanguage {
  version = 110;
  /** `#version 100`, which is read as 1.20 with precision qualifiers. */
  embedded = false;
  /** `#pragma STDGL invariant(all)`. */
  invariantOutputs = false;
  /** Drivers take rectangle textures without a directive. */
  readonly enabled = new Set<string>(['GL_ARB_texture_rectangle']);
  /** Something that the shader asks for and glrewind lacks, which may be the cause of any later fault. */
  lacking: string | null = null;

  constructor(
    readonly stage: ShaderStage,
    readonly lenient: boolean,
  ) {}

  /** Whether the shader may use what came with that version, or with that extension. */
  has(version: number, extension?: GlslExtension): boolean {
    return this.version >= version || this.lenient || (extension !== undefined && this.enabled.has(extension));
  }

  hasExtension(extension: GlslExtension): boolean {
    return this.lenient || this.enabled.has(extension);
  }

  /** Unsigned integers, bit operations and the rest that EXT_gpu_shader4 shares with 1.30. */
  get hasIntegers(): boolean {
    return this.has(130, 'GL_EXT_gpu_shader4');
  }

  require(at: TextPosition, what: string, version: number, extension?: GlslExtension): void {
    if (!this.has(version, extension))
      fail(at, `${what} needs #version ${version}, and this shader is GLSL ${versionText(this.version)}`);
  }

  /** A fault that lax drivers pass over. */
  refuse(at: TextPosition, reason: string): void {
    if (!this.lenient) fail(at, reason);
  }
}
