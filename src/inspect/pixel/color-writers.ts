// Which calls had set the colour and the materials as each vertex of a glBegin was given.
import { Attribute } from '../../raster/vertices.js';
import { storedAttribute } from '../../state/current.js';
import { OUTSIDE } from '../../state/immediate.js';
import type { Context } from '../../state/index.js';

const KEPT = [Attribute.color, ...Array.from({ length: 10 }, (_, i) => Attribute.frontMaterial + i)];

/** The mask of the attributes that a colour can come from. */
export const COLOR_ATTRIBUTES = KEPT.reduce((mask, attribute) => mask | (1 << attribute), 0);

export const currentWriter = (gl: Context, attribute: number): number =>
  gl.writers[storedAttribute(attribute, gl.colorIndex)];

export class ColorWriters {
  /** Vertices in a row share an entry while nothing changes. */
  private readonly byVertex: (readonly number[])[] = [];

  /** Before each call of a glBegin..glEnd run, its ends too. */
  beforeCall(gl: Context | null): void {
    const { byVertex } = this;
    if (!gl || gl.immediate.mode === OUTSIDE) byVertex.length = 0;
    if (!gl || gl.immediate.mode === OUTSIDE || byVertex.length >= gl.immediate.count) return;
    const last = byVertex.at(-1);
    const isSame = last && KEPT.every((attribute, i) => currentWriter(gl, attribute) === last[i]);
    const writers = isSame ? last : KEPT.map((attribute) => currentWriter(gl, attribute));
    while (byVertex.length < gl.immediate.count) byVertex.push(writers);
  }

  /** Negative for a default. Undefined where the vertex was not heard. */
  writerOf(vertex: number, attribute: number): number | undefined {
    return this.byVertex[vertex]?.[KEPT.indexOf(attribute)];
  }
}
