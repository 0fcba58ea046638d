// The first fault ends a compilation. It is thrown, and index.ts turns it into a diagnostic.

/** In the shader's text, from 1. */
export interface TextPosition {
  readonly line: number;
  readonly column: number;
}

export const NOWHERE: TextPosition = { line: 0, column: 0 };

export class GlslError extends Error {
  /** While linking: the index of the shader in which `at` lies. */
  shader = -1;

  constructor(
    readonly at: TextPosition,
    reason: string,
    readonly unsupported: boolean,
  ) {
    super(reason);
  }
}

export function fail(at: TextPosition, reason: string): never {
  throw new GlslError(at, reason, false);
}

/** For what a driver may well take. */
export function failUnsupported(at: TextPosition, reason: string): never {
  throw new GlslError(at, reason, true);
}

export function failIn(shader: number, at: TextPosition, reason: string): never {
  const error = new GlslError(at, reason, false);
  error.shader = shader;
  throw error;
}

/** A piece of the shader, in a reason. */
export const quoted = (text: string): string => `'${text.length > 60 ? `${text.slice(0, 60)}...` : text}'`;
