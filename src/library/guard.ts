// Turns whatever the layers below throw into a `GlrewindError`.

import { describeError, errorCode, TraceError, UserError } from '../support/errors.js';
import { escapeControls } from '../support/escape.js';
import { hostFailure } from '../support/host-failure.js';
import { LIMIT_NAMES, LIMIT_RULES } from '../support/limits.js';
import { GlrewindError } from './error.js';

export function usageError(message: string): GlrewindError {
  return new GlrewindError('usage', escapeControls(message));
}

function publicError(error: unknown): GlrewindError {
  if (error instanceof GlrewindError) return error;
  if (!(error instanceof UserError)) {
    const code = error instanceof Error && 'syscall' in error ? 'file' : hostFailure(error) ? 'limit' : 'internal';
    return new GlrewindError(code, hostFailure(error) ?? `${code} error: ${describeError(error)}`, { cause: error });
  }
  const message = escapeControls(error.message);
  const limit = LIMIT_NAMES.find((name) => message.includes(`${LIMIT_RULES[name].flag} raises`));
  if (limit) return new GlrewindError('limit', message.replace(LIMIT_RULES[limit].flag, `limits.${limit}`));
  if (errorCode(error.cause)) return new GlrewindError('file', message, { cause: error.cause });
  return new GlrewindError(error instanceof TraceError ? 'trace' : 'usage', message);
}

export function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw publicError(error);
  }
}
