// The mistakes in earlier calls that show in a draw.
import type { Timeline } from '../../replay/timeline/timeline.js';
import { hidingText, TRANSPARENT_ALPHA } from '../check/diagnoses/transparent-depth.js';
import type { Counts, Remark } from './explanation.js';
import type { Sample } from './fragment-causes.js';
import type { DrawLog } from './log.js';

const MOST_CLEARS = 3;

/** What `check` has said of a blocked clear, earlier in the frame, of a buffer that the draw relies on. */
export function maskedClearsBefore({ index }: Timeline, at: number, { fragments }: Counts, log: DrawLog): Remark[] {
  const failed = [fragments.depth > 0 && 'GL_DEPTH_WRITEMASK', fragments.stencil > 0 && 'GL_STENCIL_WRITEMASK'];
  const masks = [...new Set([...failed, ...(fragments.total > 0 ? log.masks : [])])];
  const { warnings } = index;
  const remarks: Remark[] = [];
  if (!masks.some(Boolean)) return remarks;
  const end = warnings.indexes.countBelow(at);
  for (let i = warnings.indexes.countBelow(index.frameSpan(index.frameOf(at)).first); i < end; i++) {
    const { index: clear, ...notice } = warnings.at(i);
    if (notice.kind === 'masked-clear' && masks.some((mask) => mask && notice.reason.includes(mask)))
      remarks.push({ ...notice, call: index.numberAt(clear) });
  }
  return remarks.slice(-MOST_CLEARS);
}

/** What `check` has said of the rows of the draw's textures. */
export function skewedUploads({ index }: Timeline, { uploads }: DrawLog): Remark[] {
  const remarks = [...uploads].flatMap((call) =>
    index.warnings.of(index.indexOf(call)).map(({ index: _, ...notice }) => ({ ...notice, call })),
  );
  return remarks.filter(({ kind }) => kind === 'unpack-alignment').slice(0, 1);
}

/** Where the depth that rejects the sample is that of a transparent fragment. */
export function transparentWriter(sample: Sample | null): Remark[] {
  const rejected = sample?.own.find(({ rejectedBy }) => rejectedBy === 'depth');
  const writer = rejected && sample?.earlier.findLast(({ before, after }) => before.depth !== after.depth);
  const stages = writer?.stages;
  if (!stages?.blend || stages.source[3] > 255 * TRANSPARENT_ALPHA || !rejected || !writer) return [];
  const reason = hidingText(`call ${writer.call}`, `this draw at ${sample?.at}`);
  return [{ severity: 'warning', kind: 'transparent-depth', call: rejected.call, reason }];
}
