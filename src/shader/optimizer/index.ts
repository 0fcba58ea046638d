// Makes a shader cheaper to run. No result changes by a bit.
import type { Shader } from '../ir.js';
import { removeDeadCode } from './dead-code.js';
import { simplify } from './simplify.js';

export const optimize = (shader: Shader): Shader => removeDeadCode(simplify(shader));
