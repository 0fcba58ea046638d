import type { Command } from 'commander';
import type { Group } from '../state/index.js';
import { UserError } from '../support/errors.js';
import { escapeControls } from '../support/escape.js';
import { report, stdout } from '../support/output.js';
import { wantsColor } from '../support/terminal.js';
import { jsonText } from '../support/wording.js';
import { addExamples, integerParser } from './options.js';
import { withProgress } from './progress.js';
import { addReplayOptions, type QueryFlags, sessionOptionsOf } from './replay-options.js';
import { tuneV8 } from './v8-flags.js';

interface Flags extends QueryFlags {
  readonly changed?: boolean;
  readonly group?: readonly string[];
  readonly match?: string;
}

async function groupsNamed(names: readonly string[] | undefined): Promise<Group[] | undefined> {
  const { GROUPS } = await import('../state/index.js');
  return names?.flatMap((name) => {
    const groups = GROUPS.filter((group) => group.startsWith(name.toLowerCase().replaceAll('-', ' ')));
    if (groups.length === 0) throw new UserError(`no group starts with "${name}"; the groups are ${GROUPS.join(', ')}`);
    return groups;
  });
}

async function state(trace: string, flags: Flags): Promise<void> {
  const [{ stateAt }, { stateJson, stateText }] = await Promise.all([
    import('../inspect/state-at.js'),
    import('../inspect/state-listing.js'),
  ]);
  const options = { ...flags, ...sessionOptionsOf(flags), groups: await groupsNamed(flags.group) };
  tuneV8();
  const { groups, notes, readerWarnings, ...position } = withProgress('Replaying', (progress) =>
    stateAt(trace, { ...options, progress }),
  );
  for (const note of notes) report('note', note);
  for (const warning of readerWarnings) report('warning', warning);
  if (flags.json) {
    stdout.write(jsonText({ ...position, groups: stateJson(groups) }));
    return;
  }
  stdout.write(
    `State after call ${position.call} (${escapeControls(position.function)}), in frame ${position.frame}\n\n`,
  );
  stdout.write(stateText(groups, wantsColor()) || 'Nothing matches.\n');
}

export function register(program: Command): void {
  const command = program
    .command('state')
    .description('print the GL state after a call, and the call that set each value')
    .argument('<trace>', 'the trace, or - for standard input')
    .option('--call <n>', 'the call (default: the last with a context)', integerParser())
    .option('--changed', 'only what differs from the defaults')
    .option('--group <name>', 'only groups that start so; may be repeated', (name, names: string[] = []) => [
      ...names,
      name,
    ])
    .option('--match <text>', 'only names that hold this text')
    .option('--json', 'print JSON')
    .action(state);
  addExamples(
    addReplayOptions(command),
    'state game.trace --call 8841 --changed',
    'state game.trace --call 8841 --group lighting --json',
  );
}
