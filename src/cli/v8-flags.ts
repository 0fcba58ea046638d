// V8's flags for a replay. Code caches, Node's own among them, hold only under the flags that made them: after a change
// a thread takes twice as long to boot. So the flags change only once all is loaded, and change back at the end.
import { lazyImport } from '../support/lazy-import.js';

/**
 * Other threads may be compiling at the time, so V8 must read each flag only once in a job, or take any mix of values.
 * It aborts if `max-inlined-bytecode-size` falls during one.
 */
type Flag = readonly [wanted: string, usual: string];

const number = (name: string, wanted: number, usual: number): Flag => [`--${name}=${wanted}`, `--${name}=${usual}`];
const off = (name: string): Flag => [`--no-${name}`, `--${name}`];

/** By V8's version, since flags come and go. */
const FLAGS: Readonly<Record<string, readonly Flag[]>> = {
  // Node 20 has no middle tier, and its optimiser spends longer on a short replay than the replay takes.
  '11.3': [
    number('max-inlined-bytecode-size-cumulative', 100, 920),
    number('interrupt-budget', 200_000, 67_584),
    off('turbo-loop-peeling'),
    // Its helpers would have to wait for a core that draws.
    off('parallel-scavenge'),
  ],
};

const flags = FLAGS[process.versions.v8.split('.', 2).join('.')];
let isTuned = false;

function setFlags(which: 'wanted' | 'usual'): void {
  const words = flags.map(([wanted, usual]) => (which === 'wanted' ? wanted : usual));
  lazyImport('node:v8').setFlagsFromString(words.join(' '));
}

export function tuneV8(): void {
  if (isTuned || !flags) return;
  isTuned = true;
  setFlags('wanted');
  // This has to precede the writing of the bytecode cache.
  process.prependListener('exit', () => setFlags('usual'));
}

/** For reading cached bytecode in the middle of a run. */
export function withUsualFlags<T>(work: () => T): T {
  if (!isTuned) return work();
  setFlags('usual');
  try {
    return work();
  } finally {
    setFlags('wanted');
  }
}
