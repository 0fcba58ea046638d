// What pasted text can say, and an apitrace file cannot.
import { GLU_TABLE } from '../../gl/glu.js';
import { firstFields } from '../../gl/table-text.js';
import type { CallRecord } from '../call.js';
import { lacksData } from '../missing-data.js';

const GLU_FUNCTIONS = new Set(firstFields(GLU_TABLE));

export function noteLosses({ signature, args, afterGap }: CallRecord, losses: Set<string>): void {
  if (args.some(lacksData)) losses.add('an apitrace file cannot mark data as missing, so the zeros pass for real data');
  if (afterGap) losses.add('an apitrace file cannot mark an excerpt, so check will take it for a whole trace');
  if (GLU_FUNCTIONS.has(signature.name)) losses.add("glrewind replays GLU's calls, but glretrace does not");
}
