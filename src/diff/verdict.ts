// What differs in each frame, and the whole comparison in one line.
import { countOf, grouped, listText } from '../support/wording.js';
import type { ScannedPair } from './align/frames.js';
import { errorsDiffer } from './error-differences.js';
import { both } from './pairs.js';
import { ASPECTS, type Aspect, type FramePair, type FrameStatus } from './result.js';

/** Unless they do, arrays, buffers, lists and current values are leftovers of two ways to submit vertices. */
export const submitsAlike = ({ a, b }: ScannedPair): boolean => a?.state?.submission === b?.state?.submission;

export function stateDiffers(pair: ScannedPair): boolean {
  const [a, b] = [pair.a?.state, pair.b?.state];
  if (!a || !b) return false;
  return a.drawing !== b.drawing || (submitsAlike(pair) && a.vertexData !== b.vertexData);
}

export function aspectsOf(pair: ScannedPair, callDifferences: number): Aspect[] {
  const differs: Record<Aspect, boolean> = {
    pictures: pair.a?.digest !== pair.b?.digest && !pair.isTolerated,
    calls: callDifferences > 0,
    state: stateDiffers(pair),
    errors: errorsDiffer(pair),
  };
  return ASPECTS.filter((aspect) => differs[aspect]);
}

function statusOf({ a, b }: ScannedPair, differs: readonly Aspect[]): FrameStatus {
  if (!a || !b) return a ? 'only-a' : 'only-b';
  if (differs.includes('pictures')) return 'changed';
  return differs.length > 0 ? 'same-picture' : 'equal';
}

export function framePairOf(pair: ScannedPair, callDifferences: number): FramePair {
  const differs = aspectsOf(pair, callDifferences);
  const sides = both((side) => {
    const scanned = pair[side];
    return (
      scanned && {
        frame: scanned.frame,
        firstCall: scanned.firstCall,
        lastCall: scanned.lastCall,
        digest: scanned.digest,
      }
    );
  });
  return { status: statusOf(pair, differs), differs, ...sides, callDifferences };
}

function pictureChanges(frames: readonly FramePair[]): string {
  const count = (wanted: FrameStatus): number => frames.filter(({ status }) => status === wanted).length;
  const [changed, onlyA, onlyB] = [count('changed'), count('only-a'), count('only-b')];
  return [
    changed > 0 && `${grouped(changed)} of ${countOf(frames.length - onlyA - onlyB, 'frame')} changed`,
    onlyA > 0 && `${countOf(onlyA, 'frame')} only in A`,
    onlyB > 0 && `${countOf(onlyB, 'frame')} only in B`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function verdictOf(
  frames: readonly FramePair[],
  differs: readonly Aspect[],
  compared: readonly Aspect[],
): string {
  const counting = differs.filter((aspect) => compared.includes(aspect));
  if (counting.includes('pictures')) return `Different pictures: ${pictureChanges(frames)}`;
  if (counting.length === 0) return `Same ${listText(compared)}`;
  const pictures = compared.includes('pictures') ? ', same pictures' : '';
  const rest = counting.filter((aspect) => aspect !== 'calls');
  if (!counting.includes('calls')) return `Different ${listText(rest)}${pictures}`;
  return `Different calls${pictures}${rest.length > 0 ? `; different ${listText(rest)} too` : ''}`;
}
