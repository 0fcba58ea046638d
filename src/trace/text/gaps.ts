// Tells from a text's call numbers where it leaves calls out. `dump` hides some queries, so not every jump is a gap.
import type { CallRecord } from '../call.js';

/** What a program calls before it has a context. */
const START_UP =
  /^(glX|wgl|egl|CGL)(Choose|Create(New)?Context|Describe|Initialize|BindAPI|SetPixelFormat|Get(?!Current|Swap|Sync|Video|Msc)|Query(Extension|Server|String|Version|Renderer))/;
/** Loaders ask for a few thousand functions' addresses. */
const MOST_HIDDEN_AT_START = 5000;
const MOST_HIDDEN_IN_A_ROW = 8;

/** `expectedNo` is the number that would follow the calls so far. */
export function followsGap({ no, signature }: CallRecord, expectedNo: number, isExcerpt: boolean): boolean {
  // People count from 1.
  if (expectedNo === 0) return no > (START_UP.test(signature.name) ? MOST_HIDDEN_AT_START : 1);
  if (isExcerpt) return no - expectedNo > MOST_HIDDEN_IN_A_ROW;
  // In a whole trace, a shorter jump is hidden queries, or lines that were deleted to see what happens without them.
  return no - expectedNo > MOST_HIDDEN_AT_START && !START_UP.test(signature.name);
}
