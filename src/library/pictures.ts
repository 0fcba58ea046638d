// The library's pictures that explain: overlays and mesh views.
import { meshViewAt } from '../inspect/mesh/question.js';
import {
  DEFAULT_MESH_VIEW,
  LARGEST_MESH_PICTURE,
  MESH_STAGES,
  MESH_STYLES,
  MESH_ZOOM,
  type MeshView,
} from '../inspect/mesh/types.js';
import { BRIGHTNESS, OVERLAY_KINDS, type OverlayKind } from '../inspect/overlays/legend.js';
import { overlayAt, overlayPicture } from '../inspect/overlays/overlay.js';
import { digestPixels } from '../raster/digest.js';
import { type Picture, topDownBytes } from '../replay/scanlines.js';
import { runNow } from '../replay/timeline/job.js';
import type { Timeline } from '../replay/timeline/timeline.js';
import { checkKeys, numberWithin, oneOf, wholeNumber } from './arguments.js';
import { usageError } from './guard.js';
import type { MeshPicture, OverlayPicture, RgbaPicture } from './results.js';

export function rgbaPicture(picture: Picture): RgbaPicture {
  const { width, height, pixels } = picture;
  return { width, height, data: topDownBytes(picture, 4), digest: digestPixels(width, height, pixels) };
}

/** At the timeline's position. Null where there is no window. */
export function overlayOf(
  timeline: Timeline,
  kind: OverlayKind,
  options: { brightness?: number },
): OverlayPicture | null {
  checkKeys('options', options, ['brightness']);
  const brightness = numberWithin('brightness', options.brightness ?? 1, BRIGHTNESS);
  const overlay = runNow(overlayAt(timeline, timeline.position, oneOf('the overlay', kind, OVERLAY_KINDS)));
  return overlay && { ...rgbaPicture(overlayPicture(overlay, brightness)), legend: structuredClone(overlay.legend) };
}

export function meshOf(timeline: Timeline, given: Partial<MeshView>): MeshPicture {
  checkKeys('the view', given, Object.keys(DEFAULT_MESH_VIEW));
  const of = (key: keyof MeshView): unknown => given[key] ?? DEFAULT_MESH_VIEW[key];
  const angle = { least: -360, most: 360 };
  const view: MeshView = {
    stage: oneOf('stage', of('stage'), MESH_STAGES),
    style: oneOf('style', of('style'), MESH_STYLES),
    yaw: numberWithin('yaw', of('yaw'), angle),
    pitch: numberWithin('pitch', of('pitch'), angle),
    zoom: numberWithin('zoom', of('zoom'), MESH_ZOOM),
    vertex: of('vertex') === null ? null : wholeNumber('vertex', of('vertex')),
    width: wholeNumber('width', of('width'), 1, LARGEST_MESH_PICTURE),
    height: wholeNumber('height', of('height'), 1, LARGEST_MESH_PICTURE),
  };
  const answer = runNow(meshViewAt(timeline, timeline.position, view));
  if (typeof answer === 'string') throw usageError(`${timeline.path}: ${answer}`);
  return { ...rgbaPicture(answer.picture), mesh: answer.summary };
}
