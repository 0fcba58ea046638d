// The overlays that count fragments or name draws.
import type { Target } from '../../raster/render-state.js';
import { withoutWrites } from '../draw/counts.js';
import { ADDING, marking } from './marking.js';
import { entry, type OverlayPainter } from './painter.js';
import { COLORS, categoryColor, RAMP } from './palette.js';
import { Layer } from './scratch.js';

/** The least count of each colour. */
const OVERDRAW_STEPS = [1, 2, 3, 4, 5, 7, 10, 16];

export function overdrawPainter(): OverlayPainter {
  const label = (least: number, next: number | undefined): string =>
    next === undefined ? `${least} or more` : next === least + 1 ? String(least) : `${least} to ${next - 1}`;
  const byCount = Array.from({ length: 256 }, (_, count) => OVERDRAW_STEPS.findLastIndex((least) => least <= count));
  return {
    mark: ({ state, target, paint }) => paint({ ...marking(state, target, 1), blend: ADDING }),
    classes: () => ({
      title: 'fragments written to each pixel',
      entries: OVERDRAW_STEPS.map((least, i) => entry(label(least, OVERDRAW_STEPS[i + 1]), RAMP[i])),
      entryOf: (mark) => byCount[mark & 255],
    }),
  };
}

export function drawIdPainter(): OverlayPainter {
  return {
    mark: ({ state, target, id, paint }) => paint(marking(state, target, id)),
    classes: ({ drawCalls }) => ({
      title: 'the draw that last wrote each pixel',
      entries: drawCalls.map((call, i) => ({ ...entry(`call ${call}`, categoryColor(i)), call })),
      entryOf: (mark) => (mark & 0xffffff) - 1,
    }),
  };
}

/** A channel counts the fragments that get as far as each of these. */
const Reached = { stencilTest: 1 << 16, depthTest: 1 << 8, buffer: 1 } as const;

function depthOutcome(mark: number): number {
  const [passed, tested] = [mark & 255, (mark >> 8) & 255];
  if (passed > 0) return passed >= tested ? 0 : 1;
  if (tested > 0) return 2;
  return mark & 0xff0000 ? 3 : -1;
}

export function depthTestPainter(): OverlayPainter {
  return {
    setsDrawApart: true,
    marksColorless: true,
    mark({ state, target: frame, isChosen, paint }) {
      const target: Target = isChosen ? { ...frame, buffers: [Layer.frame, Layer.draw] } : frame;
      const count = (mark: number, tests = {}): void =>
        paint({ ...marking(state, target, mark), blend: ADDING, ...tests });
      const { stencil, depth } = state;
      if (stencil) count(Reached.stencilTest, { stencil: null, depth: null });
      if (depth) count(Reached.depthTest, { stencil: stencil && withoutWrites(stencil), depth: null });
      count(depth ? Reached.buffer : Reached.buffer | Reached.depthTest);
    },
    classes: ({ draw }) => ({
      title: `the depth test on the fragments of ${draw === null ? 'the frame' : `call ${draw}`}`,
      entries: [
        entry('pass', COLORS.blue),
        entry('some pass, some fail', COLORS.skyBlue),
        entry('fail', COLORS.vermilion),
        entry('fail the stencil test', COLORS.yellow),
      ],
      entryOf: draw === null ? depthOutcome : (_, drawMark) => depthOutcome(drawMark),
    }),
  };
}
