// Keeps the state at each stage that lost primitives or fragments, since a display list may change it afterwards.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { CLIP_PLANES, type RenderState } from '../../raster/render-state.js';
import { drawnCount, type Vertices } from '../../raster/vertices.js';
import { effectsOf } from '../../replay/binding.js';
import type { Drawing } from '../../replay/device-wrapper.js';
import type { Notice } from '../../replay/timeline/notices.js';
import { variableOf } from '../../state/find-variable.js';
import { type Context, type Observer, type StateItem, stateItem } from '../../state/index.js';
import { LISTS } from '../../state/lists/list.js';
import { enabledTexture } from '../../state/textures/index.js';
import { targetOf } from '../../state/textures/object.js';
import { masksReliedOn } from '../check/diagnoses/masked-clears.js';
import { sampledObjects } from '../check/diagnoses/sampled-objects.js';
import { diagnoseDraw } from '../check/diagnoses/single-draw.js';
import type { Setting } from '../json-types.js';
import { TEST_STATE } from '../pixel/stages.js';
import { settingOf } from '../settings.js';
import type { ShaderInvocation } from '../shader/invocation.js';
import { vertexInvocation } from '../shader/vertex.js';
import type { Counts } from './explanation.js';
import type { MeasurementListener } from './measure.js';
import { type DrawnVertex, describeVertices } from './vertices.js';

export type Loss = Exclude<keyof Counts['primitives'] | keyof Counts['fragments'], 'total'> | 'drawBuffer' | 'color';

export interface LossSnapshot {
  readonly count: number;
  readonly state: RenderState;
  /** By pname. Few are ever put into words. */
  readonly items: ReadonlyMap<number, StateItem>;
  /** For a loss of primitives, the draw's first vertices. They explain only a call without fragments, so others have none. */
  readonly vertices: readonly DrawnVertex[];
  /** Under a vertex shader, its run for the first of those whose position is not finite, or else for the first. */
  readonly example: { readonly index: number; readonly shader: ShaderInvocation } | null;
  /** Whether it drew a clear, an image or a bitmap. */
  readonly isRectangle: boolean;
  readonly indexed: boolean;
  /** By unit: the switch and the binding of the target that it uses. */
  readonly textures: readonly (readonly Setting[])[];
  /** The enabled clip planes, in the order of `state.clipPlanes`. */
  readonly clipPlanes: readonly Setting[];
}

const VERTICES_LOOKED_AT = 1024;
const DRAWS_DIAGNOSED = 4;

const NAMED_STATE = [
  ...Object.values(TEST_STATE).flat(),
  ...[GL.MODELVIEW_MATRIX, GL.PROJECTION_MATRIX, GL.VIEWPORT, GL.CURRENT_RASTER_POSITION],
  ...[GL.CULL_FACE, GL.CULL_FACE_MODE, GL.FRONT_FACE, GL.POLYGON_STIPPLE, GL.LINE_STIPPLE, GL.LINE_STIPPLE_PATTERN],
  ...[GL.DRAW_BUFFER, GL.COLOR_WRITEMASK, GL.INDEX_WRITEMASK, GL.LIGHTING, GL.FOG, GL.CURRENT_COLOR],
];

function textureSettings(gl: Context, unit: number): Setting[] {
  const object = enabledTexture(gl, unit);
  if (!object) return [];
  const { target, binding } = targetOf(object);
  return [target, binding].map((pname) => settingOf(gl, pname, unit));
}

export class DrawLog implements MeasurementListener {
  /** For each kind of loss, the draw that had most of it. */
  readonly snapshots = new Map<Loss, LossSnapshot>();
  readonly errors: Notice[] = [];
  /** What `check`'s diagnoses say of the call's first draws: one of each kind. */
  readonly diagnoses = new Map<string, Notice>();
  /** The calls that gave the first draws' textures their images. */
  readonly uploads = new Set<number>();
  /** The write masks of the buffers that those draws rely on. */
  readonly masks = new Set<string>();
  /** Whether a list that ran holds a call that draws at the raster position. */
  listsPixels = false;
  /** The longest run of vertices that was given, whether it was drawn or not. */
  geometry: { readonly mode: number; readonly count: number; readonly renderMode: Setting } | null = null;

  private hasFragments = false;
  private drawsDiagnosed = 0;

  counted(gl: Context, { primitives, fragments, masked }: Counts, state: RenderState, drawing: Drawing | null): void {
    this.hasFragments ||= fragments.total > 0;
    let items: LossSnapshot['items'] | undefined;
    const losses = { ...primitives, ...fragments, drawBuffer: masked.drawBuffer, color: masked.color, total: 0 };
    for (const [loss, count] of Object.entries(losses) as [Loss, number][]) {
      if (count <= (this.snapshots.get(loss)?.count ?? 0)) continue;
      const vertices = drawing && !('image' in drawing) ? drawing : null;
      const planes = Array.from({ length: CLIP_PLANES }, (_, plane) => plane);
      items ??= new Map(NAMED_STATE.map((pname) => [pname, stateItem(gl, variableOf(pname), 0)]));
      const described =
        vertices && loss in primitives && !this.hasFragments
          ? describeVertices(gl, state, vertices, VERTICES_LOOKED_AT)
          : [];
      const index = Math.max(
        0,
        described.findIndex(({ clip }) => !clip.every(Number.isFinite)),
      );
      const shader = vertices && described.length > 0 ? vertexInvocation(gl, state, vertices, index) : null;
      this.snapshots.set(loss, {
        count,
        state: { ...state },
        items,
        vertices: described,
        example: shader && { index, shader },
        isRectangle: vertices === null,
        indexed: gl.colorIndex,
        textures: state.units.map((_, unit) => textureSettings(gl, unit)),
        clipPlanes: planes
          .filter((plane) => gl.get(variableOf(GL.CLIP_PLANE0), plane))
          .map((plane) => settingOf(gl, GL.CLIP_PLANE0, plane)),
      });
    }
  }

  readonly observer = (within: () => boolean): Observer => ({
    error: (gl, code, reason) => {
      if (!within() || this.errors.length > 0) return;
      const compiledAt = gl.listCallNo < 0 ? undefined : gl.callNo;
      this.errors.push({ severity: 'error', kind: enumName(code), reason, compiledAt });
    },
    list: (gl, name) => {
      const names = gl.shared.objects(LISTS).get(name)?.names;
      if (within() && names?.some((each) => effectsOf(each).draws === 'pixels')) this.listsPixels = true;
    },
    draw: (gl, state, vertices) => {
      if (within() && this.drawsDiagnosed++ < DRAWS_DIAGNOSED) this.diagnose(gl, state, vertices);
      const count = drawnCount(vertices);
      if (!within() || count <= (this.geometry?.count ?? -1)) return;
      this.geometry = { mode: vertices.mode, count, renderMode: settingOf(gl, GL.RENDER_MODE) };
    },
  });

  private diagnose(gl: Context, state: RenderState, vertices: Vertices): void {
    diagnoseDraw(gl, state, vertices, (kind, reason) =>
      this.diagnoses.set(kind, { severity: 'warning', kind, reason }),
    );
    for (const { object } of sampledObjects(gl, state))
      for (const image of object.images) if (image) this.uploads.add(image.setBy);
    for (const mask of masksReliedOn(state)) this.masks.add(mask);
  }
}
