// Hints are stored, and change no pixel.
import { GL } from '../gl/constants.js';
import { badEnum, checkEnum } from './arguments.js';
import type { Context } from './context.js';
import { defineEntries, setter } from './entry.js';
import { scalar, variablesOf } from './table.js';

const variable = variablesOf('hints', { attrib: GL.HINT_BIT });

const HINTS = new Map(
  [
    GL.PERSPECTIVE_CORRECTION_HINT,
    GL.POINT_SMOOTH_HINT,
    GL.LINE_SMOOTH_HINT,
    GL.POLYGON_SMOOTH_HINT,
    GL.FOG_HINT,
    GL.GENERATE_MIPMAP_HINT,
    GL.TEXTURE_COMPRESSION_HINT,
    GL.CLIP_VOLUME_CLIPPING_HINT,
    GL.FRAGMENT_SHADER_DERIVATIVE_HINT,
  ].map((target) => [target, variable(scalar(target, 'enum', GL.DONT_CARE))]),
);

function glHint(gl: Context, target: number, mode: number): void {
  if (!checkEnum(gl, 'mode', mode, [GL.FASTEST, GL.NICEST, GL.DONT_CARE])) return;
  const hint = HINTS.get(target);
  if (hint) gl.set(hint, mode);
  else badEnum(gl, 'target', target, HINTS);
}

defineEntries({ glHint }, setter(2, 1));
