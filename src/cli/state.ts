import type { Command } from 'commander';
import type { Session } from '../replay/session.js';
import type { Context, Group } from '../state/index.js';
import { UserError } from '../support/errors.js';
import { escapeControls } from '../support/escape.js';
import { stdout } from '../support/output.js';
import { wantsColor } from '../support/terminal.js';
import { addExamples, integerParser } from './options.js';
import type { ReplayLog } from './replay-log.js';
import { addReplayOptions, type ReplayFlags, sessionOptionsOf } from './replay-options.js';

interface Flags extends ReplayFlags {
  readonly call?: number;
  readonly changed?: boolean;
  readonly group?: readonly string[];
  readonly match?: string;
  readonly json?: boolean;
}

interface Place {
  readonly gl: Context;
  readonly call: number;
  readonly function: string;
  readonly frame: number;
}

/** Without a number, the last call at which a context was current, since programs release theirs as they end. */
function runTo(session: Session, log: ReplayLog, no: number | undefined): Place {
  const { replayer, reader } = session;
  const last = { gl: null as Context | null, call: -1, function: '', frame: 0 };
  let frame = 0;
  const reached = session.runUntil((call) => {
    if (replayer.context !== null) {
      last.gl = replayer.context;
      last.call = call.no;
      last.function = call.signature.name;
      last.frame = frame;
    }
    frame = replayer.frames;
    return call.no === no;
  }, log.tick);
  if (no !== undefined && !reached)
    throw new UserError(`${reader.path}: it has no call ${no}; its last is ${replayer.callNo}`);
  if (!last.gl || (no !== undefined && last.call !== no)) {
    throw new UserError(
      `${reader.path}: no context is current after call ${replayer.callNo} (${replayer.functionName})`,
    );
  }
  return { ...last, gl: last.gl };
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
  const [{ withSession }, listing] = await Promise.all([
    import('./replay-log.js'),
    import('../inspect/state-listing.js'),
  ]);
  const filter = { ...flags, groups: await groupsNamed(flags.group) };
  const output = await withSession(trace, sessionOptionsOf(flags), 'Replaying', (session, log) => {
    const { gl, ...place } = runTo(session, log, flags.call);
    const groups = listing.listState(gl, filter);
    if (flags.json) return `${JSON.stringify({ ...place, groups: listing.stateJson(groups) }, null, 2)}\n`;
    const heading = `State after call ${place.call} (${escapeControls(place.function)}), in frame ${place.frame}`;
    return `${heading}\n\n${listing.stateText(groups, wantsColor()) || 'Nothing matches.\n'}`;
  });
  stdout.write(output);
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
