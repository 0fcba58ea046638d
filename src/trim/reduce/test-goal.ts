// Keeps a command's exit status of 0.
import { endingText } from '../../drivers/renderers.js';
import { splitCommand } from '../../support/command-words.js';
import { runCommand } from '../../support/run-command.js';
import type { OutputFormat } from '../../trace/convert/formats.js';
import type { ReductionGoal } from './goal.js';
import type { CandidatePlayer } from './player.js';

const PLACEHOLDER = '{}';
const FIRST_RUN_SECONDS = 600;
/** By default a run may take this many times as long as the first, which had the whole trace. */
const TIME_FACTOR = 5;
const LEAST_SECONDS = 10;

/** Gives null where the file passes, and else how it failed. */
export type FileTest = (path: string, secondsLeft: number) => string | null;

export function fileTestOf(test: string | ((path: string) => boolean), timeout: number | undefined): FileTest {
  if (typeof test !== 'string') return (path) => (test(path) ? null : 'returned false');
  const given = splitCommand(test);
  const words = given.some((word) => word.includes(PLACEHOLDER)) ? given : [...given, PLACEHOLDER];
  let limit = timeout;
  return (path, secondsLeft) => {
    const seconds = Math.min(limit ?? FIRST_RUN_SECONDS, secondsLeft);
    const outcome = runCommand(
      words.map((word) => word.split(PLACEHOLDER).join(path)),
      { seconds },
    );
    limit ??= Math.max(LEAST_SECONDS, TIME_FACTOR * outcome.seconds);
    if (outcome.status === 0) return null;
    if (outcome.timedOut) return `did not end in ${seconds} s`;
    const lastLine = outcome.stderr.trim().split('\n').at(-1);
    const how = endingText(outcome.status, outcome.signal);
    return lastLine ? `${how} (${lastLine})` : how;
  };
}

export function testGoal(player: CandidatePlayer, test: FileTest, path: string, format: OutputFormat): ReductionGoal {
  return {
    description: 'the test passing',
    needsPicture: false,
    isCostly: true,
    judgesFile: true,
    holds: (calls, secondsLeft) => {
      player.write(calls, path, format);
      return test(path, secondsLeft) === null;
    },
  };
}
