// The geometry of the cursor's draw, from a camera that goes round it.
import { type DrawMesh, drawMesh } from '../../inspect/mesh/mesh.js';
import { MESH_COLORS, meshPicture } from '../../inspect/mesh/picture.js';
import {
  DEFAULT_MESH_VIEW,
  LARGEST_MESH_PICTURE,
  MESH_STAGES,
  MESH_ZOOM,
  type MeshView,
} from '../../inspect/mesh/types.js';
import { shortNumber, tupleText } from '../../inspect/settings.js';
import type { Picture } from '../../replay/picture.js';
import { clamp } from '../../support/geometry.js';
import { countOf } from '../../support/wording.js';
import { savePicture } from '../export.js';
import type { Command, KeyHint } from '../keys.js';
import { type PaneContent, textRow } from '../screen.js';
import { dim, type Line, line, swatch } from '../text/line.js';
import { dotsIn, ImageCache } from './image.js';
import type { Pane, PaneContext } from './pane.js';
import { placeholder, shownRow } from './rows.js';

const ORBIT_DEGREES = 15;
const ZOOM_STEP = 1.5;

export function meshOf({ trace }: PaneContext): DrawMesh | null | undefined {
  return trace.atDraw ? trace.query('mesh', drawMesh) : null;
}

export function vertexLine({ object, clip }: DrawMesh, { stage, vertex }: MeshView): Line {
  if (vertex === null) return [];
  const values = [...(stage === 'before' ? object : clip).subarray(4 * vertex, 4 * vertex + 4)];
  const place = tupleText(values.map((value) => shortNumber(value, 4)));
  return line(
    ' ',
    swatch(MESH_COLORS.marked),
    ` vertex ${vertex} `,
    dim(stage === 'before' ? 'object ' : 'clip '),
    place,
  );
}

export class MeshPane implements Pane {
  readonly title = 'Mesh';
  readonly views = MESH_STAGES;
  private camera = DEFAULT_MESH_VIEW;
  private readonly imageCache = new ImageCache();
  private last: { readonly mesh: DrawMesh; readonly view: string; readonly picture: Picture } | undefined;

  content(context: PaneContext): PaneContent {
    const { state, rect: whole } = context;
    const mesh = meshOf(context);
    if (!mesh) {
      const none = context.trace.isSkipped
        ? 'An edit skips this draw.'
        : 'This call draws no geometry: d finds the next draw.';
      const text = mesh === null ? none : 'Replaying the draw…';
      return { rows: placeholder(text, whole.width).slice(0, whole.height).map(shownRow) };
    }
    const rect = { ...whole, y: whole.y + 1, height: whole.height - 1 };
    const { width, height } = dotsIn(rect, state.graphicsCell);
    const view = this.viewOf(
      context,
      mesh,
      Math.min(width, LARGEST_MESH_PICTURE),
      Math.min(height, LARGEST_MESH_PICTURE),
    );
    const rows = [textRow(vertexLine(mesh, view))];
    if (rect.height < 1) return { rows };
    if (this.last?.mesh !== mesh || this.last.view !== JSON.stringify(view))
      this.last = { mesh, view: JSON.stringify(view), picture: meshPicture(mesh, view) };
    const image = this.imageCache.image({ picture: this.last.picture, rect, cell: state.graphicsCell });
    const vertices = countOf(mesh.count + mesh.omitted, 'vertex', 'vertices');
    return { rows, images: [image], status: [dim(`${vertices}, ${view.yaw}° ${view.pitch}°`)] };
  }

  hints(): readonly KeyHint[] {
    return [
      ['vertical', 'orbit'],
      'zoom',
      ['hit', 'vertex'],
      ['view', 'before, after'],
      ['highlight', 'shade'],
      ['end', 'reset, face on'],
      'draw',
      'maximise',
      'save',
    ];
  }

  handle({ name, amount }: Command, context: PaneContext): boolean {
    const { state } = context;
    const { yaw, pitch, zoom, style } = this.camera;
    const mesh = meshOf(context);
    const turn = (change: Partial<MeshView>): void => this.turn(change);
    if (name === 'horizontal' || name === 'panHorizontal') turn({ yaw: (yaw + amount * ORBIT_DEGREES + 360) % 360 });
    else if (name === 'vertical' || name === 'panVertical')
      turn({ pitch: clamp(pitch - amount * ORBIT_DEGREES, -90, 90) });
    else if (name === 'zoom') turn({ zoom: clamp(zoom * ZOOM_STEP ** amount, MESH_ZOOM.least, MESH_ZOOM.most) });
    else if (name === 'highlight') turn({ style: style === 'wire' ? 'shaded' : 'wire' });
    else if (name === 'end') turn(amount > 0 ? { ...DEFAULT_MESH_VIEW, style } : { yaw: 0, pitch: 0, zoom: 1 });
    else if (name === 'hit' && mesh?.count)
      state.vertex = (Math.min(state.vertex, mesh.count - 1) + amount + mesh.count) % mesh.count;
    else if (name === 'save')
      savePicture(state, 'mesh', mesh ? meshPicture(mesh, this.viewOf(context, mesh)) : null, 'mesh');
    else return false;
    return true;
  }

  turn(change: Partial<MeshView>): void {
    this.camera = { ...this.camera, ...change };
  }

  viewOf(
    { state, view }: PaneContext,
    { count }: DrawMesh,
    width = DEFAULT_MESH_VIEW.width,
    height = DEFAULT_MESH_VIEW.height,
  ): MeshView {
    const vertex = count > 0 ? Math.min(state.vertex, count - 1) : null;
    return { ...this.camera, stage: view as MeshView['stage'], vertex, width, height };
  }
}
