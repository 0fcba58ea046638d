// Names for masks and small enums that a trace has as bare numbers, as a hand-written one may.
import { enumValue, modeName } from '../gl/enums.js';
import type { Parameter } from '../gl/functions.js';
import { findEntry } from '../state/index.js';
import type { ExecutedCall } from './executed-calls.js';

const bitsOf = (words: string): string[] => words.split(/\s+/).map((word) => `GL_${word}_BIT`);

const BUFFER_BITS = bitsOf('COLOR_BUFFER DEPTH_BUFFER STENCIL_BUFFER ACCUM_BUFFER');
const ATTRIBUTE_BITS = BUFFER_BITS.concat(
  bitsOf(`CURRENT POINT LINE POLYGON POLYGON_STIPPLE PIXEL_MODE LIGHTING FOG VIEWPORT TRANSFORM ENABLE HINT EVAL LIST
    TEXTURE SCISSOR`),
);
const CLIENT_BITS = bitsOf('CLIENT_PIXEL_STORE CLIENT_VERTEX_ARRAY');
const LAST_MODE = 9;

function maskText(mask: number, bits: readonly string[], all?: string): string | undefined {
  if (all && mask === enumValue(all)) return all;
  const names = bits.filter((name) => mask & (enumValue(name) ?? 0));
  const covered = names.reduce((sum, name) => sum + (enumValue(name) ?? 0), 0);
  return mask !== 0 && covered === mask ? names.join(' | ') : undefined;
}

/** Undefined where the number's place does not tell its meaning. All these names are in OpenGL 1.1. */
export function nameOfBareNumber(
  value: number,
  { name, type }: Parameter,
  { effects, record }: ExecutedCall,
): string | undefined {
  const { draws, pushes, primitive, source } = effects;
  // No list can hold a call about client state.
  const isClientState = findEntry(record.signature.name)?.listable === false;
  if (type === 'bitfield' && draws !== null) return maskText(value, BUFFER_BITS);
  if (type === 'bitfield' && pushes !== null)
    return isClientState
      ? maskText(value, CLIENT_BITS, 'GL_CLIENT_ALL_ATTRIB_BITS')
      : maskText(value, ATTRIBUTE_BITS, 'GL_ALL_ATTRIB_BITS');
  if (type !== 'enum') return undefined;
  if (name.includes('factor')) return ['GL_ZERO', 'GL_ONE'][value];
  const isMode = name === 'mode' && (primitive === 'begin' || source === 'arrays');
  return isMode && value >= 0 && value <= LAST_MODE ? modeName(value) : undefined;
}
