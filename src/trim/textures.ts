// Which calls a texture depends on. Its images and parameters name their own writers.
import { volumeOf } from '../state/pixels/layout.js';
import { type LevelImage, outerSize } from '../state/textures/image.js';
import { imageOf, RESERVED, type TextureObject, targetOf } from '../state/textures/object.js';
import { callNode, NONE, outputNode } from './graph.js';
import { type Tracker, writerIndex } from './tracker.js';

/** These look at the images that are there. Any other call replaces one, or leaves them alone. */
const READS_SHAPES = /SubImage|SubTable|GenerateMipmap/;
const MIPMAP_PARAMETERS = ['generateMipmap', 'baseLevel', 'maxLevel'] as const;

const definerOf = ({ setBy, setThrough }: LevelImage): number => writerIndex(setBy, setThrough);

export class TextureHistory {
  /** The last call that made, first bound or deleted the name. */
  private identity = NONE;
  private palette = NONE;
  /** Every write to an image, for one that has had more updates than it lists. */
  private writes = NONE;

  constructor(private readonly tracker: Tracker) {}

  read(texture: TextureObject | undefined): void {
    const { tracker } = this;
    tracker.need(this.identity);
    if (!texture || texture.target === RESERVED) return;
    const name = tracker.functionName();
    if (tracker.capturing || name.startsWith('glGet')) this.readWhole(texture);
    else if (READS_SHAPES.test(name)) {
      tracker.need(this.palette);
      for (const image of texture.images) if (image) tracker.need(callNode(definerOf(image)));
      this.readMipmapParameters(texture);
    }
  }

  /** Undefined stands for a name that is not in use. */
  write(old: TextureObject | undefined, texture: TextureObject | undefined): void {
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
    const generates = tracker.functionName().startsWith('glGenerateMipmap');
    if (generates || texture.parameters.generateMipmap) this.readBaseLevel(texture, generates);
  }

  private readMipmapParameters({ writers }: TextureObject): void {
    for (const key of MIPMAP_PARAMETERS) this.tracker.need(callNode(writerIndex(...(writers[key] ?? [-1, -1]))));
  }

  /** Mipmaps are made for every face, or for the one that the running call wrote. */
  private readBaseLevel(texture: TextureObject, everyFace: boolean): void {
    for (let face = 0; face < targetOf(texture).faces; face++) {
      const image = imageOf(texture, texture.parameters.baseLevel, face);
      const update = image?.updates.at(-1);
      const isNew = update && writerIndex(update.call, update.through) === this.tracker.index;
      if (image && (everyFace || isNew)) this.readImage(texture, image);
    }
  }

  private readWhole(texture: TextureObject): void {
    const { tracker } = this;
    tracker.needForOutput(this.palette);
    for (const writer of Object.values(texture.writers)) tracker.needForOutput(callNode(writerIndex(...writer)));
    for (const image of texture.images) if (image) this.readImage(texture, image);
  }

  private readImage(texture: TextureObject, image: LevelImage): void {
    const { tracker } = this;
    const { updates, updatesDropped } = image;
    const replaced = updates[0] && volumeOf(updates[0]) === volumeOf(outerSize(image, targetOf(texture).dimensions));
    tracker.needForOutput((replaced ? callNode : outputNode)(definerOf(image)));
    if (updatesDropped) tracker.needForOutput(this.writes);
    else for (const { call, through } of updates) tracker.needForOutput(outputNode(writerIndex(call, through)));
  }
}
