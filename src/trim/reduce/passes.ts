// The order of the search, from the coarsest cuts to the finest.
import { cutArrays, spellOutArrays } from './arrays.js';
import { sizeOfCandidate } from './candidate.js';
import { unrollLists } from './lists.js';
import { foldMatrices } from './matrices.js';
import { dropPrimitivesOfRuns } from './primitives.js';
import { dropBrackets, dropCalls, dropDraws, dropFunctions, dropObjects, dropWindowCalls } from './removal.js';
import type { ReductionSearch } from './search.js';
import { dropFrames, slice } from './slicing.js';
import { blankTextures, shrinkTextures } from './textures.js';

type Pass = (search: ReductionSearch) => void;

/** After each of these, a slice takes out what only the dropped calls needed. */
const COARSE_PASSES: Readonly<Record<string, readonly Pass[]>> = {
  frames: [dropFrames],
  draws: [dropDraws],
  lists: [unrollLists],
  primitives: [dropPrimitivesOfRuns, cutArrays],
  textures: [shrinkTextures],
  objects: [dropObjects],
};
const STATE_PASSES: readonly Pass[] = [dropFunctions, dropCalls, dropBrackets, dropWindowCalls, foldMatrices];
const STAGES = Object.keys(COARSE_PASSES).length + 1;

/** `onStage` hears each stage's name, and a guess at the share that is done. */
export function runPasses(search: ReductionSearch, onStage: (stage: string, share: number) => void): void {
  let stages = 0;
  const run = (stage: string, passes: readonly Pass[]): boolean => {
    const before = search.current;
    // Each round takes less time than the one before.
    onStage(stage, 1 - STAGES / (STAGES + 2 * stages++));
    for (const pass of passes) pass(search);
    return search.current !== before;
  };
  const runRounds = (): void => {
    for (let before = search.current, rounds = 0; ; before = search.current, rounds++) {
      for (const [stage, passes] of Object.entries(COARSE_PASSES)) {
        if (!run(stage, passes)) continue;
        slice(search);
        if (stage === 'lists' && run('draws', [dropDraws])) slice(search);
      }
      run('state', STATE_PASSES);
      const { current } = search;
      const hasShrunk = current.length < before.length || sizeOfCandidate(current) < sizeOfCandidate(before);
      // Only the first round may grow a candidate and go on, so the rounds end.
      if (current === before || (!hasShrunk && rounds > 0)) return;
    }
  };
  run('slice', [slice, dropWindowCalls]);
  runRounds();
  search.current = search.best;
  if (spellOutArrays(search)) {
    // The longer form is the better one.
    search.best = search.current;
    run('state', [slice, dropObjects, ...STATE_PASSES]);
  }
  run('textures', [blankTextures]);
}
