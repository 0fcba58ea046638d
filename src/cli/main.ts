import '../platform/node.js';
import { readFileSync } from 'node:fs';
import { Command, CommanderError, type ParseOptionsResult } from 'commander';
import { describeError, UserError } from '../support/errors.js';
import { protectFilesRead } from '../support/file-identity.js';
import { hostFailure } from '../support/host-failure.js';
import { handleInterrupts } from '../support/interrupt.js';
import { ClosedPipe, finishOutput, report, stdout, writeStderr } from '../support/output.js';
import { addExamples, attachImplicitValues } from './options.js';
import { expandWildcards } from './wildcards.js';

const CANNOT_RUN = 2;

interface CommandModule {
  /** Adds the command to the program. Its action sets `process.exitCode`, or throws a `UserError`. */
  register(program: Command): void;
}

/** In the order of the help. A run loads only the file of its own command. */
const COMMANDS: Readonly<Record<string, () => Promise<CommandModule>>> = {
  replay: () => import('./replay.js'),
  'dump-images': () => import('./dump-images.js'),
  debug: () => import('./debug.js'),
  view: () => import('./view.js'),
  check: () => import('./check.js'),
  state: () => import('./state.js'),
  pixel: () => import('./pixel.js'),
  vertex: () => import('./vertex.js'),
  explain: () => import('./explain.js'),
  mesh: () => import('./mesh.js'),
  outline: () => import('./outline.js'),
  stats: () => import('./stats.js'),
  leaks: () => import('./leaks.js'),
  export: () => import('./export.js'),
  dump: () => import('./dump.js'),
  info: () => import('./info.js'),
  trim: () => import('./trim.js'),
  reduce: () => import('./reduce.js'),
  repack: () => import('./repack.js'),
  convert: () => import('./convert.js'),
  diff: () => import('./diff.js'),
  bisect: () => import('./bisect.js'),
  'diff-images': () => import('./diff-images.js'),
  'diff-state': () => import('./diff-state.js'),
  baseline: () => import('./baseline.js'),
};

/** Expands wildcards in a command's arguments, and not in its options' values, such as a call set. */
class WindowsCommand extends Command {
  override createCommand(name?: string): Command {
    return new WindowsCommand(name);
  }

  override parseOptions(words: string[]): ParseOptionsResult {
    const { operands, unknown } = super.parseOptions(words);
    return { operands: this.commands.length > 0 ? operands : operands.flatMap(expandWildcards), unknown };
  }
}

function version(): string {
  const manifest = new URL(import.meta.url.endsWith('.ts') ? '../../package.json' : '../package.json', import.meta.url);
  return JSON.parse(readFileSync(manifest, 'utf8')).version;
}

async function createProgram(commandName: string): Promise<Command> {
  const program = new (process.platform === 'win32' ? WindowsCommand : Command)('glrewind')
    .description('Replays, checks, debugs and diffs apitrace recordings of OpenGL 1.0 to 2.1.')
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeOut: (text) => stdout.write(text), writeErr: writeStderr });
  if (Object.hasOwn(COMMANDS, commandName)) {
    (await COMMANDS[commandName]()).register(program);
    return program;
  }
  for (const load of Object.values(COMMANDS)) (await load()).register(program);
  program.version(version(), '-V, --version', 'print the version');
  addExamples(program.command('version').description('print the version'), 'version').action(() =>
    stdout.write(`${version()}\n`),
  );
  return addExamples(program, 'dump-images -o frames/ game.trace', 'dump --help');
}

async function run(words: readonly string[]): Promise<void> {
  protectFilesRead();
  handleInterrupts();
  const program = await createProgram(words[0] ?? '');
  const command = program.commands.find((each) => [each.name(), ...each.aliases()].includes(words[0]));
  try {
    await program.parseAsync(command ? attachImplicitValues(command, words) : words, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : CANNOT_RUN;
  }
  finishOutput();
}

function fail(error: unknown): void {
  if (error instanceof ClosedPipe) return;
  process.exitCode = CANNOT_RUN;
  const expected = error instanceof UserError || (error instanceof Error && 'syscall' in error);
  const hint = 'this is a bug in glrewind; GLREWIND_DEBUG=1 shows where';
  report('error', expected ? error.message : (hostFailure(error) ?? `${describeError(error)} (${hint})`));
  if (process.env.GLREWIND_DEBUG && error instanceof Error) writeStderr(`${error.stack}\n`);
}

process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});
// All output is written by now. Left to itself, Node would first wait for V8 to compile what is still in its queue.
void run(process.argv.slice(2))
  .catch(fail)
  .then(() => process.exit());
