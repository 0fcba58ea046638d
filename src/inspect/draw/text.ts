// An explanation for people to read.
import { escapeControls } from '../../support/escape.js';
import { grouped } from '../../support/wording.js';
import type { DrawExplanation } from './explain.js';

type Row = readonly [label: string, count: number];

const LABEL_WIDTH = 36;

function section([label, total]: Row, ...rows: readonly Row[]): string[] {
  const line = ([text, count]: Row): string => text.padEnd(LABEL_WIDTH) + grouped(count).padStart(11);
  const shown = rows.filter(([, count]) => count > 0).map(([text, count]) => line([`  ${text}`, count]));
  return [line([label, total]), ...shown];
}

/** The counts, then the errors and warnings. They go with `explanation.sentence`. */
export function explanationLines({ primitives, fragments, masked, pixels, remarks }: DrawExplanation): string[] {
  return [
    ...section(
      ['primitives', primitives.total],
      ...(['clipped', 'culled', 'degenerate', 'drawn'] as const).map((fate): Row => [fate, primitives[fate]]),
    ),
    ...section(
      ['fragments', fragments.total],
      ['left out by the stipple', fragments.stipple],
      ['rejected by the scissor test', fragments.scissor],
      ['discarded by the shader', fragments.discard],
      ...(['alpha', 'stencil', 'depth'] as const).map((test): Row => [`rejected by the ${test} test`, fragments[test]]),
      ['passed', fragments.passed],
      ['  with no colour buffer', masked.drawBuffer],
      ['  hidden by the colour mask', masked.color],
      ['  with some channels masked', masked.channels],
      ['  with depth masked', masked.depth],
      ['  with stencil masked', masked.stencil],
    ),
    ...section(['pixels covered', pixels.covered], ['changed', pixels.changed]),
    ...remarks.map(
      ({ severity, call, kind, reason }) => `${severity} at call ${call}: ${kind}: ${escapeControls(reason)}`,
    ),
  ];
}
