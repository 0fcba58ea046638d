import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { checkTrace, diffTraces, encodePng, GlrewindError, openTrace, writeTrace } from '../../src/index.js';
import { runCli, samplePath, scratchFolder } from '../helpers/cli.js';

const bugs = samplePath('bugs');
const cliJson = (...args: string[]) => JSON.parse(runCli([...args, '--json']).stdout);
const textsOf = (path: string) => Array.from(open(path).calls(), ({ text }) => text);

function open(...args: Parameters<typeof openTrace>) {
  const trace = openTrace(...args);
  onTestFinished(trace.close);
  return trace;
}

function textFile(text: string) {
  const path = join(scratchFolder(), 'calls.txt');
  writeFileSync(path, `${text}\n`);
  return path;
}

function failureOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(GlrewindError);
    return `${error.code}: ${error.message}`;
  }
}

describe('gives what the commands print', () => {
  test('calls', () => {
    const lines = runCli(['convert', '--to', 'jsonl', bugs, '-']).stdout.trimEnd().split('\n');
    const calls = Array.from(open(pathToFileURL(bugs)).calls(), ({ text: _, ...call }) => call);
    expect(calls.map((call) => JSON.stringify(call))).toEqual(lines);
  });

  test('state, pixel history and explanation, after a seek back', () => {
    const trace = open(bugs);
    trace.seekFrame(-1);
    const end = trace.seekFrame(1).call;
    const call = [...trace.calls(`0-${end}/draw`)].at(-1)?.call as number;
    trace.seek(call);
    expect(trace.pixelHistory(64, 90)).toEqual(cliJson('pixel', bugs, '64', '90', `--call=${call}`));
    expect(trace.explain()).toEqual(cliJson('explain', bugs, `--call=${call}`));
    expect(trace.state({ changed: true })).toEqual(cliJson('state', bugs, '--changed', `--call=${call}`));
  });

  test('check and diff', () => {
    expect(checkTrace(bugs)).toEqual({ ...cliJson('check', bugs), passed: false, fileWarnings: [] });
    const fixed = samplePath('bugs-fixed');
    const result = diffTraces(fixed, bugs, { maxListed: 3 });
    expect(result).toEqual(cliJson('diff', fixed, bugs, '--max-listed=3'));
    const trace = open(bugs);
    expect(trace.frameCount()).toBe(8);
    trace.seekFrame(5);
    expect(trace.pixels().digest).toBe(result.frames.find(({ b }) => b?.frame === 5)?.b?.digest);
  });
});

describe('a trace', () => {
  test('has pixels with the top row first, in memory and as PNG', () => {
    const trace = open(
      textFile(`glViewport(0, 0, 1, 2); glClearColor(0, 0, 1, 0); glClear(GL_COLOR_BUFFER_BIT);
        glScissor(0, 0, 1, 1); glEnable(GL_SCISSOR_TEST); glClearColor(1, 0, 0, 1); glClear(GL_COLOR_BUFFER_BIT);`),
      { size: { width: 1, height: 2 } },
    );
    expect(trace.seekFrame(0)).toEqual({ call: 6, function: 'glClear', frame: 0 });
    expect([...trace.pixels().data]).toEqual([0, 0, 255, 0, 255, 0, 0, 255]);
    expect([...PNG.sync.read(Buffer.from(encodePng(trace.pixels()))).data]).toEqual([0, 0, 255, 255, 255, 0, 0, 255]);
  });

  test('shows the front buffer from before a swap', () => {
    const trace = open(
      textFile(`glViewport(0, 0, 1, 1); glDrawBuffer(GL_FRONT); glClearColor(0, 1, 0, 1); glClear(GL_COLOR_BUFFER_BIT);
        glXSwapBuffers(0x1, 2); glFlush();`),
      { size: { width: 1, height: 1 } },
    );
    trace.seek(4);
    expect([...trace.pixels().data]).toEqual([0, 255, 0, 255]);
    trace.seek(5);
    expect([...trace.pixels().data]).toEqual([0, 0, 0, 0]);
  });

  test('has the errors up to its position', () => {
    const trace = open(textFile('glFlush(); glEnable(1); glLineWidth(-1); glFlush();'));
    const errorsAt = (call: number) => trace.seek(call) && trace.errors().map(({ error }) => error);
    expect([3, 0, 1].map(errorsAt)).toEqual([['GL_INVALID_ENUM', 'GL_INVALID_VALUE'], [], ['GL_INVALID_ENUM']]);
  });

  test('can be visited up to its damage', () => {
    const trace = open(textFile('glFlush(); glLineWidth(2); glEnable(GL_NONSENSE);'));
    expect(failureOf(() => trace.seek(2))).toMatch(/^trace: .*calls.txt:1:.*GL_NONSENSE/);
    expect(failureOf(() => [...trace.calls()])).toMatch(/^trace: /);
    trace.seek(1);
    expect(trace.state({ match: 'line_width' }).groups.rasterization.GL_LINE_WIDTH).toEqual({
      value: 2,
      setBy: 1,
      changed: true,
    });
  });

  test('notes a cut end', () => {
    const path = textFile('');
    writeFileSync(path, 'glFlush(); glEnable(');
    const trace = open(path);
    expect([...trace.calls()]).toHaveLength(1);
    expect(trace.notes()).toEqual([expect.stringContaining('ends in the middle')]);
  });

  test.runIf(existsSync('/proc/self/fd'))('leaves no file open, though a loop over its calls is unfinished', () => {
    const before = readdirSync('/proc/self/fd').length;
    const trace = openTrace(bugs);
    const calls = trace.calls();
    calls.next();
    trace.seek(100);
    trace.close();
    trace.close();
    expect(readdirSync('/proc/self/fd').length).toBe(before);
    expect(failureOf(() => calls.next())).toMatch(/^usage: .*the trace is closed/);
    expect(failureOf(() => trace.state())).toMatch(/^usage: .*the trace is closed/);
  });
});

describe('writeTrace', () => {
  test.each(['trace', 'txt', 'pb'])('copies a trace to .%s with nothing lost', (extension) => {
    const copy = join(scratchFolder(), `copy.${extension}`);
    const texts = textsOf(bugs);
    const properties = { 'process.name': 'jeu à 1 €' };
    expect(writeTrace(copy, texts, { properties, tracerVersion: 5 })).toEqual({
      calls: texts.length,
      fileWarnings: [],
    });
    expect(open(copy)).toMatchObject({ properties, tracerVersion: 5 });
    expect(textsOf(copy)).toEqual(texts);
    expect(diffTraces(bugs, copy).equal).toBe(true);
  });

  test('leaves nothing behind a wrong call, or an iterator that throws', () => {
    const folder = scratchFolder();
    const path = join(folder, 'out.trace');
    expect(
      failureOf(() => writeTrace(path, ['glFlush()', 'glBegin(GL_TRAINGLES)'], { properties: { a: 'b' } })),
    ).toMatch(/^trace: .*out.trace: line 2, column 9 of the calls: .*did you mean GL_TRIANGLES/);
    function* failing() {
      yield 'glFlush()';
      throw new RangeError('mine');
    }
    expect(() => writeTrace(path, failing())).toThrow(RangeError);
    expect(readdirSync(folder)).toEqual([]);
  });

  test('does not replace an open trace', () => {
    const path = textFile('glFlush();');
    open(path);
    expect(failureOf(() => writeTrace(path, 'glFinish();'))).toMatch(/^usage: .*cannot write/);
    expect(readFileSync(path, 'utf8')).toBe('glFlush();\n');
  });
});

test.each<[RegExp, () => unknown]>([
  [/^file: missing: cannot read: no such file/, () => openTrace('missing')],
  [/^file: missing: /, () => checkTrace('missing')],
  [/^file: missing: /, () => diffTraces(bugs, 'missing')],
  [/^file: \.\/-: /, () => checkTrace('-')],
  [/^file: .*not a regular file/, () => openTrace(scratchFolder())],
  [/^file: .*cannot write/, () => writeTrace(join(scratchFolder(), 'no', 'a.pb'), 'glFlush()')],
  [/^trace: .*not a trace/, () => openTrace(textFile('Dear reader,'))],
  [/^limit: .*limits\.windowSize raises it/, () => open(bugs, { limits: { windowSize: 10 } }).seekFrame(0)],
  [/^usage: a path must be a string or a file URL, not undefined/, () => openTrace(undefined)],
  [/^usage: each key of options must be .*, not 'thread'/, () => openTrace(bugs, { thread: 2 })],
  [/^usage: threads must be a whole number from 1 to 64, not 0/, () => checkTrace(bugs, { threads: 0 })],
  [/^usage: each of only must be one of 'pictures'/, () => diffTraces(bugs, bugs, { only: ['pixels'] })],
  [/^usage: .*is no call set/, () => open(bugs).calls('1--2')],
  [/^usage: .*no position yet/, () => open(bugs).pixels()],
  [/^usage: .*there is no call 999999; its last is \d+/, () => open(bugs).seek(999999)],
  [/^usage: .*there is no frame 8; it has 8 frames/, () => open(bugs).seekFrame(8)],
  [/^usage: .*there is no frame -9/, () => open(bugs).seekFrame(-9)],
  [/^usage: .*no context is current after call 0/, () => [open(bugs)].map((trace) => trace.seek(0) && trace.state())],
  [/^usage: a.png: the extension/, () => writeTrace('a.png', '')],
  [/^usage: calls must be/, () => writeTrace('a.txt', 5)],
  [/^usage: picture.data must be a Uint8Array of 4 bytes/, () => encodePng({ width: 1, height: 1, data: [] })],
])('fails with %s', (message, work) => expect(failureOf(work)).toMatch(message));

test('an open trace takes other edits, keeps its position, and survives bad ones', () => {
  const trace = open(
    textFile('glViewport(0, 0, 32, 32); glColor3f(1, 0, 0); glEnable(1); glRectf(-1, -1, 1, 1); glFlush()'),
  );
  const seen = () => [...trace.pixels().data.subarray(0, 3), trace.errors().length, trace.state().call];
  trace.seek(3);
  trace.setEdits([
    { kind: 'with', calls: '3', text: 'glColor3f(0, 1, 0)' },
    { kind: 'skip', calls: '2' },
  ]);
  expect(seen()).toEqual([0, 255, 0, 0, 3]);
  expect(failureOf(() => trace.setEdits([{ kind: 'replace', call: 1, text: 'glColour(' }]))).toMatch(/glColour/);
  expect(seen()).toEqual([0, 255, 0, 0, 3]);
  trace.setEdits([]);
  expect(seen()).toEqual([255, 0, 0, 1, 3]);
});
