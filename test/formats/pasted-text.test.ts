import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convertTrace } from '../../src/trace/convert/convert.js';
import { formatCall } from '../../src/trace/dump/format.js';
import { spellCall } from '../../src/trace/text/spell-call.js';
import { runCli, scratchFolder } from '../helpers/cli.js';
import { openText, parseText } from '../helpers/text.js';
import { anyCalls, essence, essenceOfCall, readAll } from './records.js';

const lines = (text: string) => parseText(text).map((record) => formatCall(record));
const args = (text: string) => parseText(text)[0].args.map(essence);
const gaps = (text: string) => parseText(text).flatMap(({ no, afterGap }) => (afterGap ? [no] : []));

function warningsOf(text: string) {
  const reader = openText(text);
  while (reader.next());
  return reader.warnings;
}

function fileOf(contents: string | Buffer, name = 'paste.txt') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}

const NOISE = [
  '1: warning: glGetError(glEnd) = GL_INVALID_OPERATION',
  '1: message: major api error 1: GL_INVALID_ENUM in glEnable(0x0)',
  '44: error: caught an unhandled exception',
  'warning: no current context',
  'apitrace: tracing to /tmp/game.trace',
  'Mesa: User error: GL_INVALID_VALUE in glCallList(list==0)',
  'libGL error: failed to load driver: swrast',
  'LIBGL: Using GLES 2.0 backend',
  '00f4:fixme:d3d:wined3d_guess_card No card selector',
  '==811== Invalid read of size 2',
  'Rendered 12 frames in 0.5 secs, average of 24 fps',
  'Aborted (core dumped)',
  '/usr/games/game',
  'Frame 3 (120 calls)',
  '$ apitrace dump game.trace | grep "glClear("',
  '$',
  '% glretrace game.trace',
  'me@box:~/my games$ apitrace dump game.trace',
  '(venv) me@box:~$ ls',
  '[me@box games]$ apitrace dump game.trace',
  'root@box:/tmp# apitrace dump game.trace',
  'me@mac games % apitrace dump game.trace',
  'bash-5.2$ apitrace dump game.trace',
  'C:\\Program Files (x86)\\Game>apitrace.exe dump game.trace',
  'PS C:\\Users\\me> .\\apitrace dump game.trace',
  '\u276f apitrace dump game.trace',
  './build/apitrace dump game.trace',
];
const GAP_MARKS = [
  ...['...', '[...]', '(...)', '<...>', '\u2026', '[\u2026]', '. . .', '.....', '\u22ee', '--', 'etc.'],
  ...[
    '[snip]',
    '<snip>',
    '-- snip --',
    '---8<---',
    '... 200 more lines ...',
    '[... same again ...]',
    '(repeats 9 times)',
  ],
];

describe('between calls', () => {
  test.each(NOISE)('%j is passed over', (line) => {
    const text = `${line}\n0 glFlush()\n${line}\n1 glIsList(list = 1) = GL_TRUE\n${line}`;
    expect(lines(text)).toEqual(['0 glFlush()', '1 glIsList(list = 1) = GL_TRUE']);
    expect(gaps(text)).toEqual([]);
  });

  test.each(GAP_MARKS)('%j marks a gap', (mark) => {
    expect(gaps(`${mark}\nglFlush()\nglIsList(1) = 1\n  ${mark}\nglEnd()\n${mark}`)).toEqual([0, 2]);
  });

  test('dots leave the call on their line', () => {
    expect(gaps('glFlush() ...\n[...] glEnd()\n... glFinish()')).toEqual([1, 2]);
  });

  test.each([
    ['```', '```'],
    ['```c++', '```'],
    ['~~~ text', '~~~'],
    ['{code}', '{code}'],
    ['[code]', '[/code]'],
    ['<pre><code>', '</code></pre>'],
  ])('the fence %s leaves out the prose around it', (open, close) => {
    const text = `It's "black":\n\n${open}\nglFlush()\n${close}\nglFlush() is fine (I think).\n${open}\nglEnd()\n${close}\nWhy?`;
    expect(readAll(fileOf(text)).records.map((record) => formatCall(record))).toEqual(['0 glFlush()', '1 glEnd()']);
    expect(gaps(text)).toEqual([1]);
  });

  test('calls outside a fence, or in backticks, count too', () => {
    expect(lines('glFinish()\n`glFlush()`\n```glEnd()```\nglVertex2i(1,\n2)')).toHaveLength(4);
  });

  test.each(['3 IDirect3D9::Release()', '"odd"(1)', 'malloc (4)'])('%s is no prose before a fence', (call) => {
    expect(lines(`${call}\n\`\`\`\nglEnd()`)).toHaveLength(2);
  });

  test('a seek knows how deeply its line is quoted', () => {
    const reader = openText('0 glEnd()\n> 1 glGetString(0) = "a\n> b"\n2 glEnd()');
    reader.next();
    const mark = reader.bookmark();
    while (reader.next());
    reader.seek(mark);
    expect(reader.next().result()).toEqual({ kind: 'string', value: 'a\nb' });
  });

  test('a title may stand above numbered calls', () => {
    expect(lines('glxgears\n\nThe last frame:\n7 @0 glEnd()')).toEqual(['7 glEnd()']);
  });

  test('properties may follow a prompt and a fence', () => {
    const { properties } = openText('> ```\n> $ apitrace dump a.trace\n> // process.name = "a"\n> 0 glEnd()').header;
    expect([...properties]).toEqual([['process.name', 'a']]);
  });

  test('quoting goes on inside calls, strings and backtraces, and leaves a string its own marks', () => {
    const [call, next] = parseText(
      '> > 0 glGetString(name\n> > = GL_VENDOR) = "a\n> > > b"\n> > Backtrace:\n> > game: main\n>\n> 1 glEnd()',
    );
    expect([call.result, call.backtrace, next.no]).toEqual([
      { kind: 'string', value: 'a\n> b' },
      [{ module: 'game', function: 'main' }],
      1,
    ]);
    expect(parseText('glGetString(0) = "a\n> b\n...\n$ c"')[0].result).toMatchObject({ value: 'a\n> b\n...\n$ c' });
  });
});

test.each([
  ['12 40 glEnd()', 40, 12],
  ['40) glEnd()', 40, 0],
  ['40) @1f glEnd()', 40, 31],
  ['40: glEnd()', 40, 0],
  ['57:40 glEnd()', 40, 0],
])('%j has its number and thread', (text, no, thread) => expect(parseText(text)).toMatchObject([{ no, thread }]));

describe('values', () => {
  test.each([
    ['glVertex2fv([1, 2])', 'glVertex2fv({1, 2})'],
    ['glXChooseVisual(0x1, 0, [])', 'glXChooseVisual(0x1, 0, {})'],
    ['glXCreateContext(0x1, [{depth = 24}])', 'glXCreateContext(0x1, &{depth = 24})'],
    ['glCallLists(2, GL_SHORT, [1, 2])', 'glCallLists(2, GL_SHORT, blob(hex "01000200"))'],
    ['glLoadMatrixf([1, 0.5, 0.2...1])', 'glLoadMatrixf({1, 0.5})'],
    ['glLoadMatrixf({1, 0.5, \u2026})', 'glLoadMatrixf({1, 0.5})'],
    ['glVertex3f(\u22121, \u20132.5e\u22121,\u202f\u2212inf)', 'glVertex3f(-1, -0.25, -inf)'],
    ['glXSwapBuffers(\u201c\u00e9\u2013\u201d, L\u201ea\u201c)', 'glXSwapBuffers("\u00e9\u2013", L"a")'],
    ['glCallLists(1, GL_BYTE, blob(hex \u201c7f\u201d))', 'glCallLists(1, GL_BYTE, {127})'],
  ])('%s is %s, in UTF-8 and UTF-16', (pasted, plain) => {
    expect(args(pasted)).toEqual(args(plain));
    expect(readAll(fileOf(Buffer.from(`\ufeff${pasted}`, 'utf16le'))).records[0].args.map(essence)).toEqual(
      args(plain),
    );
  });

  test("Windows-1252's dashes and quotes read", () => {
    const [call] = readAll(fileOf(Buffer.from('glXSwapBuffers(\x961, \x93a\x94)', 'latin1'))).records;
    expect(formatCall(call)).toBe('0 glXSwapBuffers(dpy = -1, drawable = "a")');
  });

  test('typographic quotes within straight ones stay text', () => {
    expect(args('glXSwapBuffers("\u201ca\u201d")')).toEqual([{ kind: 'string', value: '\xe2\x80\x9ca\xe2\x80\x9d' }]);
  });
});

describe('missing data', () => {
  const sizeOf = (blob: string) => args(`glBufferData(0, 0, ${blob}, 0)`)[2].missing;

  test.each([
    ['blob(768)', 768],
    ['[binary data, size = 768 bytes]', 768],
    ['[binary data, size = 1.5 kb]', 1536],
    ['[binary data, \u2026]', 0],
    ['blob(...)', 0],
  ])('%s has %i bytes', (blob, size) => expect(sizeOf(blob)).toBe(size));

  test("qapitrace's rounded kilobytes never give too few bytes", () => {
    const holds = (size: number) => {
      const read = sizeOf(`[binary data, size = ${Number((size / 1024).toPrecision(6))} kb]`);
      expect(read).toBeGreaterThanOrEqual(size);
      expect(read - size).toBeLessThanOrEqual(size / 1e5);
    };
    fc.assert(fc.property(fc.integer({ min: 1024, max: 4 << 20 }), holds), { seed: 1, numRuns: 300 });
  });

  const TEXT =
    '70 glBitmap(8, 1, 0, 0, 0, 0, blob(4))\n...\n72 glCallLists(2, GL_BYTE, blob(2))\n73 gluOrtho2D(0, 1, 0, 1)\n';

  test('gets one warning', () => expect(warningsOf(TEXT)).toEqual([expect.stringMatching(/^text:1: .*zeros/)]));

  test.each(['txt', 'pb'])('and gaps come through .%s', (format) => {
    const [input, output] = [fileOf(TEXT), join(scratchFolder(), `out.${format}`)];
    convertTrace(input, output);
    const { records, warnings } = readAll(output);
    expect(records.map(essenceOfCall)).toEqual(parseText(TEXT).map(essenceOfCall));
    expect(warnings).toHaveLength(1);
  });

  test('has no bytes in JSON, and no file from dump --blobs', () => {
    const cwd = scratchFolder();
    const [first] = runCli(['convert', '--to', 'jsonl', '-', '-'], { input: TEXT }).stdout.split('\n');
    expect([JSON.parse(first).args.bitmap, JSON.parse(first).afterGap]).toEqual([{ size: 4 }, true]);
    expect(runCli(['dump', '--blobs', '-'], { input: TEXT, cwd }).stdout).toContain('bitmap = blob(4)');
  });

  test('is zeros in an apitrace file, which warns of all that it cannot hold', () => {
    const output = join(scratchFolder(), 'out.trace');
    expect(convertTrace(fileOf(TEXT), output).warnings.join('\n')).toMatch(/pass for real.*excerpt.*GLU/s);
    expect(essence(readAll(output).records[0].args[6])).toEqual({ blob: '00000000' });
  });

  test('stays missing in a trim, and an excerpt stays one', () => {
    const output = join(scratchFolder(), 'out.txt');
    runCli(['trim', '--exact', '--calls=1', '-o', output, fileOf('...\nglEnd()\nglCallLists(2, GL_BYTE, blob(2))\n')]);
    expect(readFileSync(output, 'utf8')).toMatch(/\[\.\.\.\]\n0 glCallLists\(.*blob\(2\)\)/);
  });

  test('is named by diff', () => {
    const [a, b] = ['blob(2)', '{1, 2}'].map((data) => fileOf(`glBitmap(8, 1, 0, 0, 0, 0, ${data})\n`));
    expect(runCli(['diff', a, b]).stdout).toContain('bitmap has data in only one of the traces');
    expect(runCli(['diff', a, a]).status).toBe(0);
  });
});

test.each([
  ['0 glEnd() 40 glEnd()', []],
  ['1 glEnd()', []],
  ['31 glXChooseVisual() 2900 glEnd()', []],
  ['31 glXChooseVisual() 9000 glEnd()', [9000]],
  ['31 glXSwapBuffers()', [31]],
  ['80000 glXCreateContext()', [80000]],
  ['31 glEnd() 33 glEnd() 90 glEnd()', [31, 90]],
])('the numbers of %j show gaps before %j', (text, expected) => expect(gaps(text)).toEqual(expected));

describe('a decimal comma', () => {
  test.each([
    ['glColor3fv({1, 0,5, 0})', 'v has 4 values and takes 3'],
    ['glLightfv(GL_LIGHT0, GL_DIFFUSE, [1, 0,5, 0, 1])', 'params has 5 values and takes 4'],
    ['glFogfv(GL_FOG_DENSITY, {0,5})', 'params has 2 values and takes 1'],
  ])('is named for %s', (text, cause) => {
    expect(warningsOf(`glEnd()\n${text}`)).toEqual([expect.stringMatching(`^text:2: .*${cause}; a decimal comma`)]);
  });

  test('is not named for arrays that fit', () => {
    expect(warningsOf('glColor3fv({1,0,0}) glLightfv(0, GL_SPOT_DIRECTION, {0,0,1}) glGenLists(1)')).toEqual([]);
  });
});

test.each([
  ['glColor3f(1, 0,5, 0)', '1:1: glColor3f(red, green, blue) takes 3 arguments, not 4; a decimal comma'],
  ['```\n$ cat a\nglEnd()\nglBegn(GL_QUADS)\n```', '4:1: unknown function glBegn'],
  ['> glEnd()\n> glBegin(GL_QAUDS)', '2:11: unknown name GL_QAUDS'],
  ['glEnd()\nand then it is black\nglEnd()', "2:5: expected '(' after and"],
  ['```\nglEnd()\nglFlush\n```', "4:1: expected '(' after glFlush"],
  ['glBegn(GL_QUADS)\n```', '1:1: unknown function glBegn'],
  ['glFlush\n1 glEnd()', "expected '(' after glFlush"],
  ['0 flush\n1 glEnd()', "expected '(' after flush"],
  ['glVertex2fv([1, 2})', "1:18: expected ',' or ']'"],
  ['glVertex2f(1, > 2)', '1:15: expected a value'],
  ['glVertex2f(1,\n...\n2)', '2:1: expected a value'],
  ['gluPerspectiv(1, 1, 1, 2)', 'did you mean gluPerspective?'],
])('%j is refused', (text, message) => expect(() => parseText(text)).toThrow(message));

test.each(['5', '5)', '...', '```'])('a backtrace through the module %s is written so that it reads back', (module) => {
  const call = { ...parseText('glEnd()')[0], backtrace: [{ module }] };
  expect(parseText(spellCall(call))[0].backtrace).toEqual([{ module }]);
});

test('any calls read the same among any surroundings, also after a seek', () => {
  const between = fc.array(fc.array(fc.constantFrom(...NOISE, ...GAP_MARKS), { maxLength: 2 }), { minLength: 30 });
  const holds = (calls, extras: string[][], quoting: string, fence: string) => {
    const plain = calls.map((call) => spellCall({ ...call, backtrace: undefined }));
    const body = plain.map((call, at) => [...extras[at], call].join('\n')).join('');
    const reader = openText([fence, body, fence].join('\n').replace(/^/gm, quoting));
    const marks = [];
    for (const [at, call] of plain.entries()) {
      const expected = (extras[at].some((line) => GAP_MARKS.includes(line)) ? '[...]\n' : '') + call;
      marks.unshift([reader.bookmark(), expected]);
      expect(spellCall(reader.next().toRecord())).toBe(expected);
    }
    expect(reader.next()).toBeNull();
    for (const [mark, expected] of marks) {
      reader.seek(mark);
      expect(spellCall(reader.next().toRecord())).toBe(expected);
    }
  };
  const property = fc.property(anyCalls, between, fc.constantFrom('', '> ', '>> '), fc.constantFrom('', '```'), holds);
  fc.assert(property, { seed: 1, numRuns: 60 });
});
