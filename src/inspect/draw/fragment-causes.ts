// Why a draw's fragments changed no pixel.
import { GL } from '../../gl/constants.js';
import type { Color8 } from '../../raster/observer.js';
import type { FragmentStages, PixelEvent, Test } from '../pixel/events.js';
import { TEST_STATE } from '../pixel/stages.js';
import { comparisonText } from '../pixel/text.js';
import { tupleText } from '../settings.js';
import { discardExample, shaderReason } from '../shader/causes.js';
import type { Counts } from './explanation.js';
import { settingsIn, shareText } from './geometry-causes.js';
import type { DrawLog, LossSnapshot } from './log.js';
import { type Reason, reason } from './reason.js';

/** One covered pixel's history in the frame: what the draw did there, and what came before. */
export interface Sample {
  readonly at: string;
  readonly own: readonly PixelEvent[];
  readonly earlier: readonly PixelEvent[];
}

const REJECTIONS = ['stipple', 'scissor', 'discard', 'alpha', 'stencil', 'depth'] as const;

function originText(test: Test, { earlier }: Sample): string {
  if (test !== 'depth' && test !== 'stencil') return '';
  const writer = earlier.findLast(
    ({ kind, rejectedBy, buffers, before, after }) =>
      before[test] !== after[test] || (kind === 'clear' && !rejectedBy && buffers.includes(test)),
  );
  if (!writer) return `, and the ${test} buffer was not cleared in this frame`;
  return `, as ${writer.kind === 'clear' ? 'cleared' : 'written'} by call ${writer.call}`;
}

function rejectionCause({ fragments }: Counts, { snapshots }: DrawLog, sample: Sample | null): Reason {
  const test = REJECTIONS.reduce((most, each) => (fragments[each] > fragments[most] ? each : most));
  const snapshot = snapshots.get(test) as LossSnapshot;
  const subject = shareText(fragments[test], fragments.total, 'fragment');
  const rest = fragments[test] < fragments.total ? ', and the rest by other tests' : '';
  if (test === 'discard') {
    const shader = sample?.own.find(({ rejectedBy }) => rejectedBy === test)?.stages?.shader;
    const example = sample ? discardExample(sample.at, shader) : '';
    return shaderReason(test, `${subject} discarded by the fragment shader${example}${rest}`, shader);
  }
  if (test === 'stipple') {
    const pnames = snapshot.state.polygon.stipple ? [GL.POLYGON_STIPPLE] : [];
    if (snapshot.state.line.stipple) pnames.push(GL.LINE_STIPPLE, GL.LINE_STIPPLE_PATTERN);
    return reason(test, `${subject} left out by the stipple pattern${rest}`, ...settingsIn(snapshot, ...pnames));
  }
  const failed = test === 'scissor' ? null : sample?.own.find(({ rejectedBy }) => rejectedBy === test)?.test;
  const example =
    failed && sample ? ` (at ${sample.at}, ${comparisonText(test, failed)}${originText(test, sample)})` : '';
  return reason(
    test,
    `${subject} rejected by the ${test} test${example}${rest}`,
    // The sample knows which side's stencil test its fragment met.
    ...(test === 'stencil' && failed && snapshot.state.stencil?.back
      ? failed.settings
      : settingsIn(snapshot, ...TEST_STATE[test])),
  );
}

const sameRgb = (a: Color8, b: Color8): boolean => a[0] === b[0] && a[1] === b[1] && a[2] === b[2];

/** Names the last stage that made the fragment's colour what it is. */
function sameColorCause(snapshot: LossSnapshot, stages: FragmentStages): Reason {
  const { interpolated, textures, fog, source } = stages;
  const text = (how: string): string =>
    `${how} the fragments ${tupleText(source.slice(0, 3))}, the colour that the pixels already have`;
  if (snapshot.state.fragmentShader)
    return shaderReason('same-color', text('the fragment shader makes'), stages.shader);
  const unfogged = stages.colorSum ?? textures.at(-1)?.after ?? interpolated;
  if (fog && !sameRgb(fog.after, unfogged))
    return reason('same-color', text('fog makes'), ...settingsIn(snapshot, GL.FOG));
  const unit = textures.findLast(({ after }, i) => !sameRgb(after, textures[i - 1]?.after ?? interpolated));
  if (unit)
    return reason('same-color', text(`${unit.texture} under ${unit.mode} makes`), ...snapshot.textures[unit.unit]);
  const { lighting } = snapshot.state;
  if (snapshot.isRectangle) return reason('same-color', text('the image and the raster colour make'));
  if (snapshot.state.vertexShader) return reason('same-color', text('the vertex shader makes'));
  if (!lighting)
    return reason('same-color', text('the vertex colour makes'), ...settingsIn(snapshot, GL.CURRENT_COLOR));
  const how = lighting.lights.length === 0 ? 'lighting with no light enabled makes' : 'lighting makes';
  return reason('same-color', text(how), ...settingsIn(snapshot, GL.LIGHTING));
}

function unchangedCause(snapshot: LossSnapshot, sample: Sample | null): Reason {
  const event = sample?.own.find(({ rejectedBy }) => !rejectedBy);
  const { stages, before, buffers } = event ?? {};
  if (buffers?.every((buffer) => buffer === 'depth' || buffer === 'stencil')) {
    return reason('no-color', `the call writes only ${buffers.join(' and ')}`);
  }
  if (!event || !stages || !before) return reason('same-color', 'the pixels already have the colours that it writes');
  const { blend, source } = stages;
  if (!sameRgb(blend?.after ?? source, before.color)) {
    return reason(
      'color-mask',
      'the channels that would change are masked',
      ...settingsIn(snapshot, GL.COLOR_WRITEMASK),
    );
  }
  if (!blend || sameRgb(source, before.color)) return sameColorCause(snapshot, stages);
  const operation = blend.settings[0].name === 'GL_BLEND' ? 'blending' : 'the logic operation';
  const example = `at ${sample?.at}, the fragment is ${tupleText(source)} and C = ${blend.color.formula}`;
  return reason('blend', `${operation} leaves every pixel as it was (${example})`, ...blend.settings);
}

export function fragmentCause(counts: Counts, log: DrawLog, sample: Sample | null): Reason {
  const { fragments, masked } = counts;
  const { snapshots } = log;
  if (fragments.passed === 0) return rejectionCause(counts, log, sample);
  if (masked.drawBuffer + masked.color < fragments.passed)
    return unchangedCause(snapshots.get('passed') as LossSnapshot, sample);
  const subject = shareText(fragments.passed, fragments.total, 'fragment');
  if (masked.drawBuffer > masked.color) {
    const snapshot = snapshots.get('drawBuffer') as LossSnapshot;
    return reason('draw-buffer', `${subject} drawn to no colour buffer`, ...settingsIn(snapshot, GL.DRAW_BUFFER));
  }
  const snapshot = snapshots.get('color') as LossSnapshot;
  const mask = snapshot.indexed ? GL.INDEX_WRITEMASK : GL.COLOR_WRITEMASK;
  return reason('color-mask', `${subject} hidden by the colour mask`, ...settingsIn(snapshot, mask));
}
