// The images that a draw samples or draws to, in terms that hold in both traces.
import type { RenderState } from '../../raster/render-state.js';
import { TEXTURE_UNITS } from '../../raster/render-state.js';
import { RENDERBUFFERS } from '../../state/framebuffers/objects.js';
import type { ResolvedFramebuffer } from '../../state/framebuffers/resolved.js';
import type { Context } from '../../state/index.js';
import { stageProgramOf, textureFor } from '../../state/programs/stages.js';
import { paletteOf } from '../../state/textures/color-tables.js';
import { enabledTexture, type LevelImage, type TextureObject } from '../../state/textures/index.js';
import { usedTextures } from '../../state/textures/listing.js';
import type { CallMap } from '../align/call-map.js';
import type { SideName } from '../result.js';
import { mix, mixData } from '../scan/hash.js';
import { texelsHash, textureHash } from '../scan/state-hash.js';
import type { Side } from '../side.js';

export interface BoundTexture {
  readonly unit: number;
  readonly texture: TextureObject;
}

/** The identity of an image whose call the other trace lacks. */
export const UNPAIRED = -2;

/** Complete or not, in the order in which the stages use them. */
export function sampledTextures(gl: Context, { vertexShader, fragmentShader }: RenderState): BoundTexture[] {
  const found: BoundTexture[] = [];
  const add = (unit: number, texture: TextureObject | null): unknown => texture && found.push({ unit, texture });
  if (!fragmentShader) for (let unit = 0; unit < TEXTURE_UNITS; unit++) add(unit, enabledTexture(gl, unit));
  for (const bound of [vertexShader, fragmentShader]) {
    const units = bound && stageProgramOf(gl, bound.shader.stage)?.samplerUnits;
    if (units)
      for (const [i, sampler] of bound.shader.samplers.entries()) add(units[i], textureFor(gl, sampler, units[i]));
  }
  return found;
}

export class ImageIdentities {
  private readonly copied = new WeakMap<TextureObject['images'], boolean>();

  constructor(
    private readonly side: Side,
    private readonly name: SideName,
    private readonly map: CallMap,
  ) {}

  /** The call that gave the image its storage, by its number in A. */
  of({ setBy }: Pick<LevelImage, 'setBy'>): number {
    if (this.map.differenceAt(this.name, setBy)?.kind.startsWith('only')) return UNPAIRED;
    return this.name === 'a' ? setBy : this.map.counterpart('b', setBy);
  }

  /** Whether texels were drawn or copied into it, so that they differ only because some draw does. */
  isRendered({ images }: TextureObject): boolean {
    if (images.some((image) => image?.drawnBy)) return true;
    const copied = this.copied.get(images) ?? images.some((image) => image && this.lastCopy(image) >= 0);
    this.copied.set(images, copied);
    return copied;
  }

  /** A rendered texture stands for itself, and any other for its contents. */
  textureKey(texture: TextureObject): number {
    if (!this.isRendered(texture)) return textureHash(texture);
    const shapes = texture.images.map((each) => each && [each.width, each.height, each.internalFormat]);
    const first = texture.images.find(Boolean) as LevelImage;
    return mixData(this.of(first), [Object.values(texture.parameters), shapes]);
  }

  sampledKey(gl: Context, state: RenderState, byContents: boolean): number {
    return sampledTextures(gl, state).reduce(
      (hash, { texture }) =>
        mixData(
          mix(hash, byContents ? textureHash(texture) : this.textureKey(texture)),
          paletteOf(gl, texture)?.colors,
        ),
      0,
    );
  }

  framebufferKey(framebuffer: ResolvedFramebuffer | null): number {
    const attachments = framebuffer?.images.map(
      (each) => each?.image && [this.of(each.image), each.attached.slice, each.image.internalFormat, each.image.width],
    );
    return mixData(0, attachments);
  }

  /** By the hash of their identity and contents: the last call that drew or copied into each such image. */
  renderedImages(gl: Context): Map<number, number> {
    const renderbuffers = Array.from(gl.shared.objects(RENDERBUFFERS).entries(), ([, { image }]) => image);
    const found = new Map<number, number>();
    for (const image of [...usedTextures(gl).flatMap(({ images }) => images), ...renderbuffers]) {
      const writer = image ? Math.max(...(image.drawnBy ?? []), this.lastCopy(image)) : -1;
      if (image && writer >= 0) found.set(mix(this.of(image), texelsHash(image.stored)), writer);
    }
    return found;
  }

  private lastCopy({ setBy, updates }: LevelImage): number {
    const calls = [setBy, ...updates.map(({ call }) => call)];
    return calls.findLast((no) => this.side.effectsOf(no)?.readsPixels === 'texture') ?? -1;
  }
}
