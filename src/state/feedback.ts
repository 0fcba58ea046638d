// Feedback: primitives as numbers, after clipping and culling.
import { GL } from '../gl/constants.js';
import type { PrimitiveSink, ShadedVertex } from '../raster/vertices.js';
import type { Context } from './context.js';
import { indexOfRed } from './current-values.js';
import { defineEntries } from './entry.js';
import { RENDER_MODE } from './render-mode-state.js';
import { appendResults, defineResultBuffer } from './result-buffer.js';
import { scalar, variablesOf } from './table.js';

export const FEEDBACK_TYPES = [GL['2D'], GL['3D'], GL['3D_COLOR'], GL['3D_COLOR_TEXTURE'], GL['4D_COLOR_TEXTURE']];

/** The work of each vertex that is fed back. */
const VERTEX_STEPS = 8;

export const FEEDBACK = defineResultBuffer(GL.FEEDBACK_BUFFER_SIZE);
export const FEEDBACK_TYPE = variablesOf('miscellaneous')(scalar(GL.FEEDBACK_BUFFER_TYPE, 'enum', GL['2D']));

function valuesOf(gl: Context, { window, clip, color, texCoords }: ShadedVertex): number[] {
  const type = gl.get(FEEDBACK_TYPE);
  const values = window.slice(0, type === GL['2D'] ? 2 : 3);
  if (type === GL['4D_COLOR_TEXTURE']) values.push(clip[3]);
  if (type >= GL['3D_COLOR']) values.push(...(gl.colorIndex ? [indexOfRed(color[0])] : color));
  if (type >= GL['3D_COLOR_TEXTURE']) values.push(...texCoords[0]);
  return values;
}

export function feedBack(gl: Context, head: readonly number[], vertices: readonly ShadedVertex[]): void {
  gl.chargeWork(vertices.length * VERTEX_STEPS);
  appendResults(gl, FEEDBACK, [...head, ...vertices.flatMap((vertex) => valuesOf(gl, vertex))].map(Math.fround));
}

export function feedbackSink(gl: Context): PrimitiveSink {
  return {
    point: (vertex) => feedBack(gl, [GL.POINT_TOKEN], [vertex]),
    line: (from, to, reset) => feedBack(gl, [reset ? GL.LINE_RESET_TOKEN : GL.LINE_TOKEN], [from, to]),
    // The specification allows a polygon to come back as triangles, and Mesa's do.
    polygon(vertices) {
      for (let i = 2; i < vertices.length; i++) {
        feedBack(gl, [GL.POLYGON_TOKEN, 3], [vertices[0], vertices[i - 1], vertices[i]]);
      }
    },
  };
}

function glPassThrough(gl: Context, token: number): void {
  if (gl.get(RENDER_MODE) === GL.FEEDBACK) feedBack(gl, [GL.PASS_THROUGH_TOKEN, token], []);
}

defineEntries({ glPassThrough });
