// The calls that let a frame run again from the state with which it began.
import { callsThatSet } from '../../replay/edits/setters.js';
import { type Context, type StateItem, stateItems } from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import type { BisectionSetup } from './setup.js';

/** The other calls are spelled for the selectors' present values, so these change last. */
const SELECTOR = /^GL_(MATRIX_MODE|(CLIENT_)?ACTIVE_TEXTURE)$/;

const valuesOf = (gl: Context): Map<string, StateItem['value']> =>
  new Map(stateItems(gl, false).map(({ name, value }) => [name, value]));

/** Of the frame after call `after` up to `last`. Objects stay as the frame leaves them. */
export function callsToRewindFrame(setup: BisectionSetup, path: string, after: number, last: number): string {
  return setup.replay(path, ({ driver, replayer }) => {
    driver.run([], after);
    // The first frame begins with its context.
    if (!replayer.context) driver.run([{ afterCall: () => replayer.context !== null }], last);
    const first = replayer.context;
    const wanted = first && valuesOf(first);
    driver.run([], last);
    const gl = replayer.context;
    if (!gl || !wanted || gl !== first) return '';
    const changed = [...valuesOf(gl)].flatMap(([name, value]) =>
      sameValue(value, wanted.get(name) ?? value) ? [] : [name],
    );
    return changed
      .sort((x, y) => Number(SELECTOR.test(x)) - Number(SELECTOR.test(y)))
      .flatMap((name) => callsThatSet(gl, name, wanted.get(name) as StateItem['value'], wanted) ?? [])
      .join('; ');
  });
}
