// What keeps any text from overflowing the stack or taking long. A shader past one of these is unsupported, not wrong.
import { grouped } from '../../support/wording.js';
import { failUnsupported, type TextPosition } from './errors.js';

const LIMITS = {
  'tokens, with macros expanded': 1_000_000,
  'characters in a pasted token': 1024,
  'levels of nesting': 200,
  'levels of structures': 32,
  'operators in a chain': 1000,
  'components in one type': 1 << 20,
  'components of constants': 2_000_000,
  'overloads of one function': 256,
  'levels of nesting, with functions inlined': 1200,
  'operations, with functions inlined': 500_000,
  'components of variables': 1 << 17,
};

export function checkLimit(at: TextPosition, what: keyof typeof LIMITS, count: number): void {
  if (count > LIMITS[what]) failUnsupported(at, `the shader has more than ${grouped(LIMITS[what])} ${what}`);
}
