// The frame's edges with the hidden ones removed, and all the edges of the chosen draw.
import type { Compare, LineStage, RenderState, Target } from '../../raster/render-state.js';
import { withoutWrites, wouldWrite } from '../draw/counts.js';
import { marking } from './marking.js';
import { entry, type OverlayPainter } from './painter.js';
import { COLORS } from './palette.js';
import { Layer } from './scratch.js';

const THIN: LineStage = { width: 1, smooth: false, stipple: null };

/** An edge ties with its own polygon. */
const WITH_TIES: Partial<Record<Compare, Compare>> = { less: 'lequal', equal: 'lequal', greater: 'gequal' };

function edgesOf(state: RenderState, target: Target, mark: number): RenderState {
  const { polygon, depth, stencil } = state;
  const func = depth && (WITH_TIES[depth.func] ?? depth.func);
  const nearer = func === 'gequal' ? 1 : -1;
  const own = polygon.offsetModes[polygon.frontMode] ? 1 : 0;
  // The edges come after the draw, whose stencil writes would reject them.
  const keepsStencil = stencil && !wouldWrite(stencil) && !(stencil.back && wouldWrite(stencil.back));
  return {
    ...marking({ ...state, alphaTest: null, fragmentShader: null }, target, mark),
    polygon: {
      ...polygon,
      frontMode: 'line',
      backMode: 'line',
      smooth: false,
      offsetFactor: own * polygon.offsetFactor + nearer,
      offsetUnits: own * polygon.offsetUnits + 4 * nearer * (1 << (24 - (depth?.bits ?? 24))),
      offsetModes: { point: false, line: true, fill: false },
    },
    line: THIN,
    // An edge that writes depth is not painted over where it lies just beside its polygon.
    depth: func && { ...depth, func, write: depth.write },
    stencil: keepsStencil ? withoutWrites(stencil) : null,
  };
}

export function wireframePainter(): OverlayPainter {
  return {
    setsDrawApart: true,
    mark({ state, drawing, target, id, isChosen, paint }) {
      const isSeenThrough = state.blend !== null && !state.depth?.write;
      if (!isSeenThrough || state.stencil)
        paint(marking(state, isSeenThrough ? { ...target, buffers: [] } : target, 0));
      if ('image' in drawing) return;
      paint(edgesOf(state, target, id));
      if (isChosen) paint({ ...edgesOf(state, { ...target, buffers: [Layer.draw] }, id), depth: null, stencil: null });
    },
    classes: ({ draw }) => ({
      title: 'the edges of primitives',
      entries: [
        entry('edge', COLORS.skyBlue),
        ...(draw === null
          ? []
          : [entry(`edge of call ${draw}`, COLORS.yellow), entry('its hidden edge', COLORS.vermilion)]),
      ],
      entryOf(frameMark, drawMark) {
        const [seen, chosen] = [frameMark & 0xffffff, drawMark & 0xffffff];
        if (chosen !== 0) return seen === chosen ? 1 : 2;
        return seen === 0 ? -1 : 0;
      },
    }),
  };
}
