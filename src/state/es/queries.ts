// The answers that OpenGL ES adds to glGet.
import { GL } from '../../gl/constants.js';
import type { Context } from '../context.js';
import { MODELVIEW_MATRIX, PROJECTION_MATRIX, TEXTURE_MATRIX } from '../matrices.js';
import { scalar, variablesOf, vector } from '../table.js';

const variable = variablesOf('implementation', { implementation: true, esOnly: true });

// Desktop GL has these since 4.1.
const everywhere = { esOnly: false, alias: true };
variable({ ...scalar(GL.IMPLEMENTATION_COLOR_READ_FORMAT_OES, 'enum', GL.RGBA), ...everywhere });
variable({ ...scalar(GL.IMPLEMENTATION_COLOR_READ_TYPE_OES, 'enum', GL.UNSIGNED_BYTE), ...everywhere });

// OES_matrix_get. The last bits of a matrix depend on the order of a driver's sums.
for (const [pname, matrix] of [
  [GL.MODELVIEW_MATRIX_FLOAT_AS_INT_BITS_OES, MODELVIEW_MATRIX],
  [GL.PROJECTION_MATRIX_FLOAT_AS_INT_BITS_OES, PROJECTION_MATRIX],
  [GL.TEXTURE_MATRIX_FLOAT_AS_INT_BITS_OES, TEXTURE_MATRIX],
] as const) {
  const read = (gl: Context, unit: number): number[] => {
    const floats = Float32Array.from(gl.get(matrix, unit));
    return [...new Int32Array(floats.buffer)];
  };
  variable({ ...vector(pname, 'int', []), instances: matrix.spec.instances, alias: true, read });
}
