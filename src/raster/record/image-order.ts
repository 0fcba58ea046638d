// Keeps queued work on images in order. A band draws its scenes in turn, so draws into an image need no barrier between
// them while they cut it into the same bands. Sampling and padding cross bands, and so do need one.
import type { ImageMemory } from '../memory/image-memory.js';
import type { ImagePool } from '../memory/image-pool.js';
import { bandHeightOf, surfaceBox } from '../pipeline/assembly-block.js';
import type { SceneQueue } from '../queue/scene-queue.js';
import type { Rect, RenderState } from '../render-state.js';
import type { ImageAttachment, ImageSurface } from '../surface.js';

/** Say what a command uses with `attach`, record it, and call `recorded`. */
export class ImageOrder {
  private readonly attached: ImageMemory[] = [];
  private readonly waitFor = (scene: number): void => {
    if (!this.queue.isFinished(scene)) this.queue.waitFor(scene);
  };

  constructor(
    private readonly queue: SceneQueue,
    private readonly pool: ImagePool,
  ) {}

  /** `written` is the part that may change: null for all of it, and false where the command only reads. */
  attach(surface: ImageSurface, { image: stored, slice }: ImageAttachment, written: Rect | null | false): ImageMemory {
    const image = this.resident(stored as ImageMemory);
    const bandHeight = bandHeightOf(surface);
    if (image.bandHeight !== bandHeight) this.queue.orderAfter(image.lastAttached);
    image.bandHeight = bandHeight;
    this.attached.push(image);
    if (written === false) return image;
    this.queue.orderAfter(image.lastScene);
    image.isTarget = true;
    image.recipe = null;
    if (image.unchangedTiles) {
      const [x, y, right, top] = surfaceBox(surface, written);
      const { border } = image;
      const z = image.axes > 2 ? slice + border : 0;
      const box = { x, y, z, width: right - x + border, height: top - y + (image.axes > 1 ? border : 0), depth: 1 };
      image.forgetTiles(written === null && image.depth === 1 && border === 0 ? null : box);
    }
    return image;
  }

  attachForDraw({ target, depth, stencil }: RenderState): void {
    const surface = target.surface as ImageSurface;
    const { images } = surface;
    const { buffers, scissor } = target;
    for (let i = 0; i < buffers.length; i++) {
      const color = images.colors[buffers[i]];
      if (color) this.attach(surface, color, target.colorMask !== 0 && scissor);
    }
    // A watched draw reports depth and stencil whether it tests them or not.
    if (images.depth) this.use(surface, images.depth, depth !== null, depth?.write === true && scissor);
    if (images.stencil) this.use(surface, images.stencil, stencil !== null, stencil !== null && scissor);
  }

  /** For a command that reads any of the image's rows in each band. Call `markSampled` once it is recorded. */
  readAcrossBands(image: ImageMemory): void {
    this.queue.orderAfter(this.resident(image).lastDrawn);
  }

  /** Waits until this thread may use the image as it likes. */
  finishWith(image: ImageMemory): void {
    this.waitFor(image.lastAttached);
  }

  recorded(): void {
    const { attached } = this;
    const scene = this.queue.submitted;
    for (let image = attached.pop(); image !== undefined; image = attached.pop()) {
      image.lastAttached = scene;
      if (!image.isTarget) continue;
      image.isTarget = false;
      image.lastDrawn = scene;
      image.revision++;
    }
  }

  private use(
    surface: ImageSurface,
    attachment: ImageAttachment,
    isTested: boolean,
    written: Rect | null | false,
  ): void {
    if (isTested) this.attach(surface, attachment, written);
    else this.resident(attachment.image as ImageMemory);
  }

  private resident(image: ImageMemory): ImageMemory {
    if (!this.pool.adopt(image)) throw new Error('an image of another device cannot be an attachment');
    image.waitWith(this.waitFor);
    return image;
  }
}
