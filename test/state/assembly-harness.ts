// A context with helpers for assembly programs.
import { GL } from '../../src/gl/constants.js';
import { latin1Bytes } from '../../src/support/bytes.js';
import { open } from './harness.js';

export const [VP, FP] = [GL.VERTEX_PROGRAM, GL.FRAGMENT_PROGRAM];

export function openWithPrograms(options = {}) {
  const opened = open(options);
  const { c, pixel } = opened;
  const load = (target, body) => {
    const text = `!!ARB${target === VP ? 'vp' : 'fp'}1.0\n${body}\nEND`;
    c.glProgramStringARB(target, GL.PROGRAM_FORMAT_ASCII, text.length, latin1Bytes(text));
    c.glEnable(target);
    return text;
  };
  const rgba = (x = 8, y = 8) => [0, 8, 16, 24].map((shift) => (pixel(x, y) >>> shift) & 255);
  return { ...opened, load, rgba };
}
