// For each vertex since the last glBegin: its call, and the writers of the current values that it took.
import { Attribute } from '../../raster/vertices.js';
import { CURRENT_SLOTS } from '../../state/current.js';
import { OUTSIDE } from '../../state/immediate.js';
import type { Context } from '../../state/index.js';

export class VertexWriters {
  /** How many vertices it has heard. */
  count = 0;
  private writers = new Float64Array(0);
  private lastCall = -1;

  /** It keeps only these attributes. */
  constructor(private readonly attributes: readonly number[] = Array.from({ length: CURRENT_SLOTS }, (_, i) => i)) {}

  /** Before each call of a glBegin..glEnd run, its ends too. */
  beforeCall(gl: Context, call: number): void {
    if (gl.immediate.mode === OUTSIDE) this.count = 0;
    else this.catchUp(gl);
    this.lastCall = call;
  }

  /** -1 for a default, and for a vertex that it has not heard. */
  of(vertex: number, attribute: number): number {
    const { attributes } = this;
    return vertex < this.count ? this.writers[vertex * attributes.length + attributes.indexOf(attribute)] : -1;
  }

  copy(): VertexWriters {
    const copy = new VertexWriters(this.attributes);
    copy.writers = this.writers.slice(0, this.count * this.attributes.length);
    copy.count = this.count;
    return copy;
  }

  private catchUp(gl: Context): void {
    const { attributes } = this;
    for (; this.count < gl.immediate.count; this.count++) {
      const at = this.count * attributes.length;
      if (at === this.writers.length) this.grow();
      for (let i = 0; i < attributes.length; i++)
        this.writers[at + i] = attributes[i] === Attribute.position ? this.lastCall : gl.writers[attributes[i]];
    }
  }

  private grow(): void {
    const old = this.writers;
    this.writers = new Float64Array(2 * old.length + this.attributes.length);
    this.writers.set(old);
  }
}
