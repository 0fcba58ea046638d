import { describe, expect, test } from 'vitest';
import { formatCall } from '../../src/trace/dump/format.js';
import { openText, parseText } from '../helpers/text.js';
import { essence } from './records.js';

const lines = (text: string) => parseText(text).map((record) => formatCall(record));
const args = (text: string) => parseText(text)[0].args.map(essence);

describe('hand-written text', () => {
  test('reads as C', () => {
    const text = `
      /* a triangle,
         in red */ glBegin(GL_TRIANGLES);  # the mode
      glColor3f(1.0f, .5F, +0.); glVertex2i(0x10, 3u);;
      glClear(
        GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT // both
      )
      glEnable(GL_LIGHT0 + 1) glLineWidth((GLfloat) 2) glXGetCurrentDisplay()`;
    expect(lines(text)).toEqual([
      '0 glBegin(mode = GL_TRIANGLES)',
      '1 glColor3f(red = 1, green = 0.5, blue = 0)',
      '2 glVertex2i(x = 16, y = 3)',
      '3 glClear(mask = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)',
      '4 glEnable(cap = 16385)',
      '5 glLineWidth(width = 2)',
      '6 glXGetCurrentDisplay()',
    ]);
  });

  test("gives a number its parameter's type", () => {
    expect(args('glVertex2f(0.1, 1)')).toEqual([
      { kind: 'float', value: Math.fround(0.1) },
      { kind: 'float', value: 1 },
    ]);
    expect(args('glVertex2dv({0.1, -0,})')).toEqual([
      [
        { kind: 'double', value: 0.1 },
        { kind: 'double', value: -0 },
      ],
    ]);
    expect(args('wglSwapBuffers(0xffffffff9a012000)')).toEqual([{ kind: 'pointer', address: 0xffffffff9a012000n }]);
  });

  test.each([
    ['GL_TEXTURE0_ARB', 0x84c0],
    ['GL_HALF_FLOAT_OES', 0x8d61],
    ['GLX_DOUBLEBUFFER', 5],
    ['WGL_DOUBLE_BUFFER_ARB', 0x2011],
    ['PFD_DOUBLEBUFFER', 1],
    ['EGL_NONE', 0x3038],
    ['EGL_DONT_CARE', -1],
    ['kCGLPFADepthSize', 12],
    ['True', 1],
  ])('knows %s', (name, value) => expect(args(`glXSwapBuffers(${name})`)).toEqual([{ name, value }]));

  test.each([
    ['glBufferData(0, 2, blob(hex "00 Ff\n10"), 0)', '00ff10'],
    ['glBufferData(0, 2, blob(base64 "AP8Q AQ=="), 0)', '00ff1001'],
    ['glBufferData(0, 2, blob(GLshort {1, -2}), 0)', '0100feff'],
    ['glVertexPointer(2, GL_FLOAT, 0, {1, -2})', '0000803f000000c0'],
    ['glDrawPixels(1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, {0x102})', '02010000'],
    ['glDrawElements(GL_LINES, 2, GL_UNSIGNED_SHORT, {0, 0x200})', '00000002'],
    ['glBitmap(8, 1, 0, 0, 0, 0, {0xaa})', 'aa'],
  ])('holds a blob in %s', (text, blob) => expect(args(text)).toContainEqual({ blob }));

  test('keeps call numbers until one is taken', () => {
    const numbers = (text: string) =>
      parseText(text.replace(/\S+/g, '$& glEnd()').replaceAll('_', '')).map(({ no }) => no);
    expect(numbers('5 _ 9 8')).toEqual([5, 6, 9, 8]);
    expect(numbers('0 _ 1 2 2 7')).toEqual([0, 1, 2, 3, 4, 7]);
  });
});

describe("apitrace's dump", () => {
  const dump = `// process.name = "C:\\\\games\\\\a.exe"
3 @1a glGetString(name = GL_VENDOR) = "two
lines\\333\\"" // fake
Backtrace:
libGL.so.1: draw(int)+0x1f: main.c:12
?+0x20
game: ns::run
4 glXChooseVisual(dpy = NULL, screen = 0, attribList = &GLX_RGBA) = &{visualid = 33, on = true}

5 IDirect3D9::Release(this = 0x10, name = L"h\\1") = -nan
2 glGetIntegerv(pname = GL_RED_BITS, params = ?) // incomplete
`;

  test('reads with its properties, threads, flags and backtraces', () => {
    expect([...openText(dump).header.properties]).toEqual([['process.name', 'C:\\games\\a.exe']]);
    const [first, ...others] = parseText(dump);
    expect(first).toMatchObject({ no: 3, thread: 26, fake: true, result: { value: 'two\nlines\xdb"' } });
    expect(first.backtrace).toEqual([
      { module: 'libGL.so.1', function: 'draw(int)', offset: 31, file: 'main.c', line: 12 },
      { offset: 32 },
      { module: 'game', function: 'ns::run' },
    ]);
    expect(others.map((record) => formatCall(record))).toEqual(dump.split('\n').slice(7).filter(Boolean));
  });

  test('reads in colour', () => {
    const coloured =
      '7 \x1b[1mglDepthMask\x1b[0m(flag\x1b[0m = \x1b[34mGL_TRUE\x1b[0m) // fake \x1b[31mincomplete\x1b[0m';
    expect(lines(coloured)).toEqual(['7 glDepthMask(flag = GL_TRUE) // fake incomplete']);
  });
});

test.each([
  ['glEnd()\n  glBegn(GL_QUADS)', '2:3: unknown function glBegn; did you mean glBegin?'],
  ['12 glvertex2f(x = 0, y = 0)', '1:4: unknown function glvertex2f; did you mean glVertex2f?'],
  ['glBegin(GL_TRAINGLES)', '1:9: unknown name GL_TRAINGLES; did you mean GL_TRIANGLES?'],
  ['glBegin(quads)', 'did you mean GL_QUADS?'],
  [
    'glClear(GL_DEPTH_BUFFER_BIT | GL_COLOUR_BUFFER_BIT)',
    '1:31: unknown name GL_COLOUR_BUFFER_BIT; did you mean GL_COLOR_',
  ],
  ['glVertex3f(1, 2)', '1:1: glVertex3f(x, y, z) takes 3 arguments, not 2'],
  ['glVertex2f(y = 1, x = 2)', '1:1: arguments go by position: glVertex2f(x, y)'],
  ['glVertex2f(1 2)', "1:14: expected ',' or ')', but found '2'"],
  ['glBegin(GL_QUADS\nglEnd()', "2:1: expected ',' or ')', but found 'glEnd'"],
  ['glCallLists(1, GL_BYTE, blob(-16))', "1:25: a blob's size cannot be negative"],
  ['glCallLists(1, GL_BYTE, {200})', '1:25: 200 does not fit the type GLbyte'],
  ['glCallLists(1, GL_BYTE, blob(hex "abc"))', 'end in the middle of a byte'],
  ['glCallLists(1, GL_BYTE, blob("a.bin"))', 'this text has no folder'],
  ['glGetString(GL_VENDOR) = "open\nglEnd()', '1:26: this string has no closing quote'],
  ['glEnd() /* open', '1:9: this comment has no closing */'],
  ['glCallList(18446744073709551616)', '1:12: this number needs more than 64 bits'],
  ['// glrewind text trace 2\nglEnd()', '1:1: text trace version 2 needs a newer glrewind'],
  ['Dear reader,', '1:6: not a trace'],
])('%j is refused', (text, message) => expect(() => parseText(text)).toThrow(message));

test.each([
  ['nesting', 'glVertex2fv({{{{{1}}}}})', '--max-nesting'],
  ['arraySize', 'glVertex4fv({1, 2, 3, 4})', '--max-array-size'],
  ['stringSize', 'glGetString(0) = "abcd"', '--max-string-size'],
  ['blobSize', 'glCallLists(4, GL_BYTE, blob(hex "01020304"))', '--max-blob-size'],
  ['blobSize', 'glCallLists(4, GL_BYTE, {1, 2, 3, 4})', '--max-blob-size'],
  ['blobSize', 'glCallLists(4, GL_BYTE, blob(4))', '--max-blob-size'],
  ['signatureMemory', 'glEnd()', '--max-signature-memory'],
])('the limit on %s holds', (limit, text, flag) => {
  expect(parseText(text)).toHaveLength(1);
  expect(() => parseText(text, { limits: { [limit]: 3 } })).toThrow(new RegExp(`^text:1:\\d+: .*${flag}`));
});
