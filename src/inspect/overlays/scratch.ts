// A surface beside each of a frame's targets, which takes an overlay's marks and has the target's depth and stencil.
import type { Device } from '../../raster/device.js';
import type { Rect, RenderState, Target } from '../../raster/render-state.js';
import {
  type ColorBuffer,
  DEPTH_MAX,
  type ImageAttachment,
  STENCIL_BITS,
  type Surface,
  sameAttachment,
} from '../../raster/surface.js';
import { sameSize, wholeRect } from '../../support/geometry.js';

/** The marks of the whole frame, and those of the chosen draw alone. */
export const Layer = { frame: 'back', draw: 'aux0' } as const;

const ZEROS = { color: 0, depthStencil: 0, depthStencilMask: 0 };

/** A window, or the image that a framebuffer object shows. */
type TargetIdentity = Surface | ImageAttachment;

function identityOf(surface: Surface, buffer: ColorBuffer | undefined): TargetIdentity {
  const { images } = surface;
  return (buffer && images?.colors[buffer]) ?? images?.depth ?? images?.stencil ?? surface;
}

const isSame = (a: TargetIdentity, b: TargetIdentity): boolean =>
  'image' in a && 'image' in b ? sameAttachment(a, b) : a === b;

export class Scratch {
  /** The numbers of the calls that have drawn to its target. */
  readonly calls = new Set<number>();

  constructor(
    private readonly device: Device,
    readonly identity: TargetIdentity,
    readonly surface: Surface,
  ) {}

  clear(layer: ColorBuffer, scissor: Rect | null = null): void {
    this.device.clear({ surface: this.surface, buffers: [layer], colorMask: -1, scissor }, ZEROS);
  }

  copyDepthStencil(from: Surface): void {
    const { images, width, height } = from;
    this.device.blit({
      source: { surface: from, attachment: 'depthStencil' },
      destination: { surface: this.surface, attachment: 'depthStencil' },
      x: { from: [0, width], to: [0, width] },
      y: { from: [0, height], to: [0, height] },
      scissor: null,
      mask: images ? (images.depth ? DEPTH_MAX : 0) | (images.stencil ? STENCIL_BITS : 0) : -1,
      filters: false,
    });
  }

  /** Zeros where `size` is larger. */
  read(layer: ColorBuffer, size: Surface): Uint32Array {
    return this.device.read(this.surface, layer, wholeRect(size));
  }
}

/** A job that is cancelled cannot tidy up, so the next one on its device does. */
const inUse = new WeakMap<Device, ScratchSurfaces>();

export class ScratchSurfaces {
  readonly all: Scratch[] = [];
  /** The scratch surface whose depth and stencil are now those of a real one. */
  private mirror: { readonly scratch: Scratch; readonly of: Surface } | null = null;

  constructor(private readonly device: Device) {
    inUse.get(device)?.dispose();
    inUse.set(device, this);
  }

  find(surface: Surface, buffer: ColorBuffer | undefined): Scratch | undefined {
    const identity = identityOf(surface, buffer);
    return this.all.findLast((each) => isSame(each.identity, identity));
  }

  of({ surface, buffers }: Target): Scratch {
    const { device } = this;
    let scratch = this.find(surface, buffers[0]);
    if (!scratch) {
      scratch = new Scratch(
        device,
        identityOf(surface, buffers[0]),
        device.createSurface(surface.width, surface.height),
      );
      this.all.push(scratch);
    } else if (!sameSize(scratch.surface, surface)) {
      device.resizeSurface(scratch.surface, surface.width, surface.height);
      this.outdate();
    }
    return scratch;
  }

  /** Before a draw that is then made on both surfaces, with the same tests, and so keeps them alike. */
  mirrorFor(scratch: Scratch, { depth, stencil, target: { surface } }: RenderState): void {
    if ((!depth && !stencil) || (this.mirror?.scratch === scratch && this.mirror.of === surface)) return;
    scratch.copyDepthStencil(surface);
    this.mirror = { scratch, of: surface };
  }

  /** After anything else that may have changed a real depth or stencil. */
  outdate(): void {
    this.mirror = null;
  }

  dispose(): void {
    for (const { surface } of this.all.splice(0)) this.device.destroySurface(surface);
  }
}
