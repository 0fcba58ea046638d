// Checks that each trace keeps its frames through text and through protobuf, and its last and middle frame through trim.
// Usage: npx tsx tools/check-round-trips.ts [--only=convert|trim] [--keep=FOLDER] TRACE...
import '../src/platform/node.js';
import { mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, extname, join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Frame } from '../src/replay/listener.js';
import { queueDigest } from '../src/replay/picture.js';
import { Session } from '../src/replay/session.js';
import { describeError } from '../src/support/errors.js';
import { CallSet } from '../src/trace/call-set.js';
import { convertTrace } from '../src/trace/convert/convert.js';
import { trimTrace } from '../src/trim/trim.js';

interface Outcome {
  readonly same: boolean;
  readonly text: string;
}

const { values, positionals: traces } = parseArgs({
  options: { only: { type: 'string' }, keep: { type: 'string' } },
  allowPositionals: true,
});

function frameDigests(path: string): string[] {
  const session = new Session(path);
  const { replayer } = session;
  const digests: string[] = [];
  const frameEnd = ({ index, view }: Frame): void => {
    digests[index] = 'no picture';
    if (view) queueDigest(replayer.device, view, (digest) => digests.splice(index, 1, digest));
  };
  try {
    session.driver.runToEnd({ frameEnd });
    replayer.device.finish();
  } finally {
    session.close();
  }
  return digests;
}

const kilobytes = (path: string): string => `${Math.ceil(statSync(path).size / 1000)} kB`;

function checkConversion(trace: string, digests: readonly string[], copy: string): Outcome {
  convertTrace(trace, copy);
  const same = frameDigests(copy).join() === digests.join();
  if (!values.keep) rmSync(copy);
  return { same, text: extname(copy) };
}

function checkTrim(trace: string, digests: readonly string[], frame: number, copy: string): Outcome {
  const started = performance.now();
  const { calls, fellBack, extraFrames } = trimTrace(trace, copy, { frames: CallSet.parse(`${frame}`) });
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  const remarks = `${fellBack ? ', fell back' : ''}${extraFrames > 0 ? `, ${extraFrames} more frames` : ''}`;
  const text = `frame ${frame} (${calls} calls, ${kilobytes(copy)}, ${seconds} s${remarks})`;
  return { same: frameDigests(copy).at(-1) === digests[frame], text };
}

function* outcomesOf(trace: string, stem: string): Generator<Outcome> {
  const digests = frameDigests(trace);
  if (values.only !== 'trim')
    for (const ending of ['txt', 'pb']) yield checkConversion(trace, digests, `${stem}.${ending}`);
  if (values.only === 'convert' || digests.length === 0) return;
  for (const frame of new Set([digests.length >> 1, digests.length - 1])) {
    yield checkTrim(trace, digests, frame, `${stem}.${frame}.trace`);
  }
}

function check(trace: string, folder: string): boolean {
  const name = basename(trace, extname(trace));
  try {
    const outcomes = [...outcomesOf(trace, join(folder, name))];
    const texts = outcomes.map(({ same, text }) => `${text} ${same ? 'same' : 'DIFFERS'}`);
    console.log(`${name} (${kilobytes(trace)}): ${texts.join('; ')}`);
    return outcomes.every(({ same }) => same);
  } catch (error) {
    console.log(`${name}: FAILS: ${describeError(error)}`);
    return false;
  }
}

if (traces.length === 0 || ![undefined, 'convert', 'trim'].includes(values.only)) {
  console.error('usage: npx tsx tools/check-round-trips.ts [--only=convert|trim] [--keep=FOLDER] TRACE...');
  process.exit(2);
}
const folder = values.keep ?? mkdtempSync(join(tmpdir(), 'glrewind-round-trips-'));
mkdirSync(folder, { recursive: true });
const passed = traces.filter((trace) => check(trace, folder)).length;
if (!values.keep) rmSync(folder, { recursive: true });
console.log(`${passed} of ${traces.length} traces keep their pictures`);
process.exitCode = passed === traces.length ? 0 : 1;
