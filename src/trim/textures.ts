// Which calls a texture depends on. Its images and parameters name their own writers.
import type { ObjectAccess } from '../state/access.js';
import { volumeOf } from '../state/pixels/layout.js';
import { type LevelImage, outerSize } from '../state/textures/image.js';
import { RESERVED, type TextureObject, targetOf } from '../state/textures/object.js';
import { callNode, NONE, outputNode } from './graph.js';
import type { Tracker } from './tracker.js';

const MIPMAP_PARAMETERS = ['generateMipmap', 'baseLevel', 'maxLevel', 'srgbDecode'] as const;

export class TextureHistory {
  /** The last call that made, first bound or deleted the name. */
  private identity = NONE;
  private palette = NONE;
  /** Every write to an image, for one that has had more updates than it lists. */
  private writes = NONE;

  constructor(private readonly tracker: Tracker) {}

  read({ object: texture, aspect, range }: ObjectAccess<TextureObject>): void {
    const { tracker } = this;
    tracker.need(this.identity);
    if (!texture || texture.target === RESERVED || aspect === 'name') return;
    if (aspect === 'storage') {
      tracker.need(this.palette);
      for (const image of texture.images) if (image) tracker.need(tracker.nodeOf(image.setBy, image.setThrough));
      return this.readMipmapParameters(texture);
    }
    for (const image of range ? texture.images.slice(...range) : texture.images)
      if (image) this.readImage(texture, image);
    if (range) return;
    tracker.need(this.palette, 'output');
    for (const writer of Object.values(texture.writers)) tracker.need(tracker.nodeOf(...writer), 'output');
  }

  write({ old, object: texture }: ObjectAccess<TextureObject>): void {
    const { tracker } = this;
    if (!old || !texture || old.target !== texture.target) {
      this.identity = tracker.node;
      this.palette = this.writes = NONE;
      return;
    }
    if (old.palette !== texture.palette) this.palette = tracker.node;
    if (old.images === texture.images) return;
    this.writes = tracker.graph.joint([this.writes, tracker.output]);
    this.readMipmapParameters(texture);
  }

  private readMipmapParameters({ writers }: TextureObject): void {
    const { tracker } = this;
    for (const key of MIPMAP_PARAMETERS) tracker.need(tracker.nodeOf(...(writers[key] ?? [-1, -1])));
  }

  private readImage(texture: TextureObject, image: LevelImage): void {
    const { tracker } = this;
    const { updates, updatesDropped } = image;
    const replaced = updates[0] && volumeOf(updates[0]) === volumeOf(outerSize(image, targetOf(texture).dimensions));
    tracker.need((replaced ? callNode : outputNode)(tracker.indexOf(image.setBy, image.setThrough)), 'output');
    if (updatesDropped) tracker.need(this.writes, 'output');
    else for (const { call, through } of updates) tracker.need(outputNode(tracker.indexOf(call, through)), 'output');
  }
}
