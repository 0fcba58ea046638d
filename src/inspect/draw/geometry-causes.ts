// Why a draw's primitives made no fragment.
import { GL } from '../../gl/constants.js';
import type { Matrix, Vec4 } from '../../raster/render-state.js';
import type { StateItem } from '../../state/index.js';
import { clipToSurface } from '../../state/pixels/framebuffer.js';
import { grouped } from '../../support/wording.js';
import type { Setting } from '../json-types.js';
import { itemSetting } from '../settings.js';
import { positionText, shaderReason } from '../shader/causes.js';
import type { Counts } from './explanation.js';
import type { DrawLog, Loss, LossSnapshot } from './log.js';
import { type Reason, reason } from './reason.js';

const SIDES: readonly (readonly [string, (clip: Vec4, depthClamp: boolean) => boolean])[] = [
  ['behind the eye', ([, , , w]) => w <= 0],
  ['in front of the near plane', ([, , z, w], depthClamp) => !depthClamp && z < -w],
  ['beyond the far plane', ([, , z, w], depthClamp) => !depthClamp && z > w],
  ['left of the view', ([x, , , w]) => x < -w],
  ['right of the view', ([x, , , w]) => x > w],
  ['below the view', ([, y, , w]) => y < -w],
  ['above the view', ([, y, , w]) => y > w],
];

export const settingsIn = ({ items }: LossSnapshot, ...pnames: number[]): Setting[] =>
  pnames.map((pname) => itemSetting(items.get(pname) as StateItem));

/** "all 12 primitives are", "its one primitive is", "3 of its 12 primitives are". */
export function shareText(count: number, total: number, noun: string): string {
  if (count < total) return `${grouped(count)} of its ${grouped(total)} ${noun}s ${count === 1 ? 'is' : 'are'}`;
  return total === 1 ? `its one ${noun} is` : `all ${grouped(total)} ${noun}s are`;
}

function determinant3(m: Matrix): number {
  return m[0] * (m[5] * m[10] - m[9] * m[6]) - m[4] * (m[1] * m[10] - m[9] * m[2]) + m[8] * (m[1] * m[6] - m[5] * m[2]);
}

function nanCause(snapshot: LossSnapshot): Reason | null {
  const { state, vertices } = snapshot;
  const matrices = [state.modelview, state.projection];
  const broken = matrices.findIndex((matrix) => !matrix.every(Number.isFinite));
  if (broken >= 0) {
    const pname = broken === 0 ? GL.MODELVIEW_MATRIX : GL.PROJECTION_MATRIX;
    return reason('clipped', 'a matrix holds NaN or an infinity', ...settingsIn(snapshot, pname));
  }
  const lost = vertices.findIndex(({ given }) => !given.position.every(Number.isFinite));
  return lost < 0 ? null : reason('clipped', `vertex ${lost} has NaN or an infinity in its position`);
}

const sideOf = ({ state, vertices }: LossSnapshot): string | undefined =>
  SIDES.find(([, outside]) => vertices.every(({ clip }) => outside(clip, state.depthClamp)))?.[0];

/** The matrices of fixed function say nothing of where a vertex shader puts things. */
function shadedCause(snapshot: LossSnapshot, loss: Loss, subject: string): Reason | null {
  const { example, vertices, clipPlanes } = snapshot;
  if (!example) return null;
  const { clip } = vertices[example.index];
  const cause = (kind: 'clipped' | 'degenerate', text: string): Reason =>
    shaderReason(kind, `${text}: ${positionText(example.index, clip, example.shader)}`, example.shader);
  if (!clip.every(Number.isFinite)) return cause('clipped', `${subject} lost to positions that are not finite`);
  if (vertices.length > 1 && vertices.every((vertex) => String(vertex.clip) === String(clip)))
    return cause('degenerate', `${subject} degenerate, with every vertex at one position`);
  const inViewport = viewportCause(snapshot);
  if (inViewport || loss === 'culled') return inViewport ?? culledCause(snapshot, subject);
  if (loss !== 'clipped') return cause('degenerate', `${subject} too small or thin to cover a pixel's centre`);
  const side = sideOf(snapshot);
  const where = side ?? `outside the view${clipPlanes.length > 0 ? ' or a clip plane' : ''}`;
  return { ...cause('clipped', `${subject} clipped, lying ${where}`), settings: side ? [] : clipPlanes };
}

function clippedCause(snapshot: LossSnapshot, subject: string): Reason {
  const { state, vertices } = snapshot;
  const cuts = (plane: Vec4): boolean =>
    vertices.every(({ eye }) => eye.reduce((sum, value, axis) => sum + value * plane[axis], 0) < 0);
  const side = sideOf(snapshot);
  const plane = state.clipPlanes.findIndex(cuts);
  if (!side && plane >= 0) return reason('clipped', `${subject} cut away by a clip plane`, snapshot.clipPlanes[plane]);
  const settings = [
    ...settingsIn(snapshot, GL.MODELVIEW_MATRIX, GL.PROJECTION_MATRIX),
    ...(side ? [] : snapshot.clipPlanes),
  ];
  return reason('clipped', `${subject} clipped, lying ${side ?? 'outside the view'}`, ...settings);
}

function culledCause(snapshot: LossSnapshot, subject: string): Reason {
  const { polygon, modelview } = snapshot.state;
  const culling = settingsIn(snapshot, GL.CULL_FACE, GL.CULL_FACE_MODE);
  if (polygon.cullFront && polygon.cullBack) return reason('culled', `${subject} culled`, ...culling);
  const winding = polygon.cullFront === polygon.frontIsCounterclockwise ? 'counter-clockwise' : 'clockwise';
  const mirrors = !snapshot.example && determinant3(modelview) < 0;
  const text = `${subject} culled as ${polygon.cullFront ? 'front' : 'back'}-facing, being ${winding} on the screen`;
  const settings = [...culling, ...settingsIn(snapshot, GL.FRONT_FACE, ...(mirrors ? [GL.MODELVIEW_MATRIX] : []))];
  return reason('culled', mirrors ? `${text} under a modelview matrix that mirrors` : text, ...settings);
}

function uncoveredCause(snapshot: LossSnapshot, subject: string): Reason {
  const { state, vertices } = snapshot;
  const [first] = vertices;
  if (vertices.length > 1 && vertices.every(({ given }) => String(given.position) === String(first.given.position))) {
    return reason('degenerate', `${subject} degenerate, with every vertex at one position`);
  }
  if (determinant3(state.modelview) === 0) {
    return reason(
      'degenerate',
      `${subject} flattened by the modelview matrix`,
      ...settingsIn(snapshot, GL.MODELVIEW_MATRIX),
    );
  }
  const matrices = settingsIn(snapshot, GL.MODELVIEW_MATRIX, GL.PROJECTION_MATRIX);
  return reason('degenerate', `${subject} degenerate: too small or thin to cover a pixel's centre`, ...matrices);
}

function viewportCause(snapshot: LossSnapshot): Reason | null {
  const { viewport, target } = snapshot.state;
  const outside = snapshot.vertices.every(
    ({ window: [x, y] }) => x < 0 || y < 0 || x > target.surface.width || y > target.surface.height,
  );
  const shown = clipToSurface(viewport, target.surface);
  const isCut = shown.width < viewport.width || shown.height < viewport.height;
  if (shown.width > 0 && !(isCut && outside && snapshot.vertices.some(({ clipped }) => !clipped))) return null;
  const text =
    viewport.width * viewport.height === 0 ? 'the viewport is empty' : 'the viewport puts it outside the window';
  return reason('viewport', text, ...settingsIn(snapshot, GL.VIEWPORT));
}

/** A closed mesh that is too small has as many culled faces as degenerate ones. */
function mainLoss({ clipped, culled, degenerate, drawn }: Counts['primitives']): Loss & keyof Counts['primitives'] {
  if (drawn > 0) return 'drawn';
  if (culled > 4 * degenerate) return 'culled';
  return culled > 0 || degenerate >= clipped ? 'degenerate' : 'clipped';
}

export function geometryCause({ primitives }: Counts, { snapshots }: DrawLog): Reason {
  const loss = mainLoss(primitives);
  const snapshot = snapshots.get(loss) as LossSnapshot;
  const subject = shareText(primitives[loss], primitives.total, 'primitive');
  if (snapshot.isRectangle) {
    const text = 'the image has no set pixel inside the window';
    return reason('raster-position', text, ...settingsIn(snapshot, GL.CURRENT_RASTER_POSITION));
  }
  const cause = loss === 'clipped' ? clippedCause : loss === 'culled' ? culledCause : uncoveredCause;
  return (
    shadedCause(snapshot, loss, subject) ?? nanCause(snapshot) ?? viewportCause(snapshot) ?? cause(snapshot, subject)
  );
}
