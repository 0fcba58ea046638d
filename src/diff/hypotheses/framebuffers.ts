// What differs between the framebuffers of two draws: which one is bound, an attachment, its storage, its buffers.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import {
  type AttachedObject,
  DRAW_BINDING,
  FRAMEBUFFERS,
  type FramebufferBinding,
  type FramebufferObject,
  NO_WRITER,
  POINTS,
  RENDERBUFFERS,
} from '../../state/framebuffers/objects.js';
import { boundFramebuffer, framebufferText, type ResolvedFramebuffer } from '../../state/framebuffers/resolved.js';
import { attachedValue } from '../../state/framebuffers/state-items.js';
import type { Context } from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import { internalFormatName, sizeText } from '../../state/textures/completeness.js';
import { type LevelImage, TEXTURES } from '../../state/textures/index.js';
import { targetOf } from '../../state/textures/object.js';
import { type ImageIdentities, UNPAIRED } from '../effect/images.js';
import { both } from '../pairs.js';
import type { Pair } from '../result.js';
import { type Candidate, candidateOf } from './candidate.js';
import type { Hypothesis } from './hypothesis.js';
import { type Overrides, SPARE_NAME } from './overrides.js';

type Attached = ResolvedFramebuffer['images'][number];

const pointName = (value: number): string => enumName(value).replace(/_(EXT|OES)$/, '');

/** What in B has the image that is attached in A. */
function attachedInB(gl: Context, inA: Attached, images: Pair<ImageIdentities>): AttachedObject | null {
  if (!inA?.image) return null;
  const { attached } = inA;
  const wanted = images.a.of(inA.image);
  if (wanted === UNPAIRED) return attached;
  const isWanted = (image: LevelImage | null | undefined): boolean => Boolean(image && images.b.of(image) === wanted);
  for (const [name, { image }] of gl.shared.objects(RENDERBUFFERS).entries())
    if (name > 0 && isWanted(image)) return { ...attached, type: GL.RENDERBUFFER, name, orphan: null };
  for (const [name, texture] of gl.shared.objects(TEXTURES).entries()) {
    const place = texture.images.length > 0 ? attached.level * targetOf(texture).faces + (attached.face ?? 0) : -1;
    if (isWanted(texture.images[place])) return { ...attached, type: GL.TEXTURE, name, orphan: null };
  }
  return attached;
}

function rebind(overrides: Overrides, binding: FramebufferBinding, object: FramebufferObject): void {
  const name = SPARE_NAME + Number(binding === DRAW_BINDING);
  overrides.bind(binding, 0, FRAMEBUFFERS, name, { ...object, name });
}

/** Binds, in B, a framebuffer with the images that stand for those of A's. */
export function bindLike(
  overrides: Overrides,
  binding: FramebufferBinding,
  inA: ResolvedFramebuffer | null,
  images: Pair<ImageIdentities>,
): void {
  const attachments = inA?.images.map((each) => attachedInB(overrides.gl, each, images));
  if (inA && attachments) rebind(overrides, binding, { ...inA.object, attachments });
  else overrides.set(binding, 0);
}

function changing(
  binding: FramebufferBinding,
  candidate: Candidate,
  change: (object: FramebufferObject, overrides: Overrides) => Partial<FramebufferObject>,
): Hypothesis {
  return {
    name: candidate.subject,
    candidates: [candidate],
    apply(overrides) {
      const object = boundFramebuffer(overrides.gl, binding)?.object;
      if (object) rebind(overrides, binding, { ...object, ...change(object, overrides) });
    },
  };
}

function attachmentHypotheses(
  framebuffers: Pair<ResolvedFramebuffer>,
  binding: FramebufferBinding,
  point: number,
  images: Pair<ImageIdentities>,
): Hypothesis[] {
  const attached = both((side) => framebuffers[side].images[point]);
  const places = both((side) => {
    const each = attached[side];
    return each && [each.image ? images[side].of(each.image) : -1, each.attached.slice, each.attached.level];
  });
  const where = `${framebufferText(framebuffers.a)}, ${pointName(POINTS[point])}`;
  if (!sameValue(places.a, places.b)) {
    const values = both((side) => (attached[side] ? attachedValue(attached[side].attached) : 'none'));
    const inForce = both((side) => (attached[side]?.attached.setBy ?? NO_WRITER)[0]);
    const writers = both((side) => [inForce[side], attached[side]?.image?.setBy ?? -1]);
    const candidate = { ...candidateOf(`GL_FRAMEBUFFER_ATTACHMENT[${where}]`, values, inForce), writers };
    return [
      changing(binding, candidate, ({ attachments }, { gl }) => ({
        attachments: attachments.with(point, attachedInB(gl, attached.a, images)),
      })),
    ];
  }
  const values = both((side) => {
    const image = attached[side]?.image;
    return image ? `${sizeText(image, 2)} ${internalFormatName(image.internalFormat)}` : 'undefined';
  });
  if (values.a === values.b) return [];
  // One draw cannot be given other storage, so this stays a guess.
  const inForce = both((side) => attached[side]?.image?.setBy ?? -1);
  const candidate = candidateOf(`the storage of ${where}`, values, inForce);
  return [{ name: candidate.subject, candidates: [candidate] }];
}

function bufferHypotheses(framebuffers: Pair<ResolvedFramebuffer>, binding: FramebufferBinding): Hypothesis[] {
  const objects = both((side) => framebuffers[side].object);
  const draws = binding === DRAW_BINDING;
  const values = both((side) =>
    (draws ? objects[side].drawBuffers : [objects[side].readBuffer]).map(pointName).join(', '),
  );
  if (values.a === values.b) return [];
  const name = `GL_FRAMEBUFFER_${draws ? 'DRAW_BUFFERS' : 'READ_BUFFER'}[${framebufferText(framebuffers.a)}]`;
  const inForce = both((side) => (draws ? objects[side].drawBuffersBy : objects[side].readBufferBy)[0]);
  const { drawBuffers, readBuffer } = objects.a;
  return [changing(binding, candidateOf(name, values, inForce), () => (draws ? { drawBuffers } : { readBuffer }))];
}

export function framebufferHypotheses(
  gl: Pair<Context>,
  binding: FramebufferBinding,
  images: Pair<ImageIdentities>,
): Hypothesis[] {
  const bound = both((side) => boundFramebuffer(gl[side], binding));
  const { a, b } = bound;
  if (!a && !b) return [];
  const keys = both((side) => images[side].framebufferKey(bound[side]));
  const bindsAnother =
    keys.a !== keys.b &&
    a?.object.name !== b?.object.name &&
    // Drivers may name one framebuffer differently, so the names alone prove nothing.
    a?.object.attachments.every((each, point) => !each || !b || !sameCall(each, b.object.attachments[point], images));
  if (a && b && !bindsAnother) {
    const ofPoint = (_: number, point: number): Hypothesis[] => attachmentHypotheses({ a, b }, binding, point, images);
    return [...POINTS.flatMap(ofPoint), ...bufferHypotheses({ a, b }, binding)];
  }
  const values = both((side) => framebufferText(bound[side] ?? gl[side].drawable));
  const inForce = both((side) => gl[side].writerOf(binding));
  const candidates = [{ ...candidateOf(binding.name(), values, inForce), slot: binding.slot }];
  return [{ name: binding.name(), candidates, apply: (overrides) => bindLike(overrides, binding, a, images) }];
}

function sameCall(a: AttachedObject, b: AttachedObject | null, images: Pair<ImageIdentities>): boolean {
  return b !== null && images.a.of({ setBy: a.setBy[0] }) === images.b.of({ setBy: b.setBy[0] });
}
