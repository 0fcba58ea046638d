// For a trim that is debugged: it also keeps the state that no picture depends on, such as the fog colour while fog is
// off, or a texture that is bound and not enabled. Its values and their setters are then the source's.
import type { Access, Context } from '../state/index.js';
import { boundTexture, textureId } from '../state/textures/bindings.js';
import { unitsOf, usedTextures } from '../state/textures/listing.js';
import { textureBytes } from '../state/textures/object.js';
import { TARGETS } from '../state/textures/targets.js';
import type { Node } from './graph.js';
import type { Tracker } from './tracker.js';

/** Up to this size in all, even the textures that no wanted call names are kept. One may be what was meant to be bound. */
const FEW_TEXTURE_BYTES = 2 << 20;

export class WholeState {
  /** Whether the running call is wanted. */
  private isWanted = false;
  /** Those whose state is kept, since the last call that was not wanted. */
  private readonly pinned = new Set<Context>();
  /** By slot: the last call that wrote it, where the record credits another. */
  private readonly uncredited = new WeakMap<Context, Map<number, Node>>();

  constructor(private readonly tracker: Tracker) {}

  /** A wanted call that names an object needs all of it. */
  widen(access: Access): Access {
    if (access.type === 'credit') {
      const slots = this.uncredited.get(access.gl) ?? new Map<number, Node>();
      this.uncredited.set(access.gl, slots.set(access.slot, this.tracker.node));
    }
    return this.isWanted && access.type === 'readObject' ? { ...access, aspect: 'contents', range: undefined } : access;
  }

  /** Call it before and after each call, since one may change the context. */
  follow(gl: Context | null, isWanted: boolean): void {
    this.isWanted = isWanted;
    if (!isWanted && this.pinned.size > 0) this.pinned.clear();
    if (!isWanted || !gl || this.pinned.has(gl)) return;
    this.pinned.add(gl);
    const { tracker } = this;
    tracker.beginCapture();
    for (const [slot, writer] of gl.writers.entries()) tracker.need(tracker.nodeOf(writer, gl.listWriters[slot]));
    for (const node of this.uncredited.get(gl)?.values() ?? []) tracker.need(node);
    gl.readingFor('state', () => {
      for (const unit of unitsOf(gl)) for (const target of TARGETS) boundTexture(gl, target, unit);
      const textures = usedTextures(gl);
      if (textures.reduce((bytes, texture) => bytes + textureBytes(texture), 0) > FEW_TEXTURE_BYTES) return;
      for (const texture of textures) gl.recorder?.readObject(textureId(gl, texture), texture, 'contents');
    });
    tracker.graph.pin(tracker.endCapture());
  }
}
