import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { dotAt, pixelAt, project } from '../../src/debugger/picture/pan-zoom.js';
import { highlight, resample } from '../../src/debugger/picture/resample.js';
import { clipped, line, lineWidth, plainText, wrapped } from '../../src/debugger/text/line.js';
import { itermImage, kittyImage } from '../../src/tui/picture/graphics.js';
import { halfBlocks } from '../../src/tui/picture/half-blocks.js';
import { sixelImage } from '../../src/tui/picture/sixel.js';
import { capabilitiesOf } from '../../src/tui/terminal/capabilities.js';
import { paletteIndex } from '../../src/tui/terminal/colors.js';
import { InputDecoder } from '../../src/tui/terminal/input.js';
import { ScreenWriter } from '../../src/tui/terminal/screen-writer.js';

const [RED, BLUE] = [0xff0000ff, 0xffff0000];
const WHOLE = { zoom: 0, centre: { x: 0, y: 0 } };
const dots = { width: 5, height: 2, colors: Uint32Array.of(RED, RED, RED, RED, 0, BLUE, 0, 0, 0, 0) };

describe('text', () => {
  test('fits and wraps by cells, and loses no character', () => {
    expect(plainText(clipped(line('日本語.trace'), 6))).toBe('日本…');
    const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '日', 'é'), maxLength: 80, size: 'max' });
    const holds = fc.property(text, fc.integer({ min: 8, max: 30 }), (each, width) => {
      const lines = wrapped(line(each), width, 2);
      expect(Math.max(...lines.map(lineWidth))).toBeLessThanOrEqual(width);
      expect(lines.map(plainText).join('').replaceAll(' ', '')).toBe(each.replaceAll(' ', ''));
    });
    fc.assert(holds, { seed: 1 });
  });

  test("finds xterm's own colours", () => {
    expect([0x0000ff, 0xd7875f, 0x808080, 0].map(paletteIndex)).toEqual([196, 68, 244, 16]);
  });
});

describe('pictures', () => {
  test('shrink to the mean, top row first, and keep their shape', () => {
    const picture = { width: 2, height: 4, pixels: Uint32Array.of(0, 0, 200, 200, RED, RED, RED, RED) };
    const pane = { width: 3, height: 2 };
    expect([...resample(picture, pane, project(picture, pane, WHOLE)).colors]).toEqual([0, RED, 0, 0, 0xff000064, 0]);
  });

  test('a magnified pixel and its dot agree', () => {
    const holds = fc.property(fc.nat(639), fc.nat(479), fc.integer({ min: 4, max: 7 }), (x, y, zoom) => {
      const projection = project({ width: 640, height: 480 }, { width: 78, height: 40 }, { zoom, centre: { x, y } });
      const dot = dotAt(projection, { x, y });
      expect(dot.x >= 0 && dot.x < 78 && dot.y >= 0 && dot.y < 40).toBe(true);
      expect(pixelAt(projection, dot)).toEqual({ x, y });
    });
    fc.assert(holds, { seed: 2 });
  });

  test("an outline lies beside the draw's pixels", () => {
    const picture = { width: 4, height: 1, pixels: new Uint32Array(4).fill(RED) };
    const projection = project(picture, picture, WHOLE);
    const marked = resample(picture, picture, projection);
    highlight(marked, picture, Uint8Array.of(0, 1, 0, 0), projection, 'outline');
    expect([...marked.colors].map((color) => color === RED)).toEqual([false, true, false, true]);
  });

  test('an outline that would swamp the picture dims the rest instead', () => {
    const picture = { width: 20, height: 20, pixels: new Uint32Array(400).fill(RED) };
    const projection = project(picture, picture, WHOLE);
    const marked = resample(picture, picture, projection);
    highlight(
      marked,
      picture,
      new Uint8Array(400).map((_, at) => Number(at % 3 === 0)),
      projection,
      'outline',
    );
    expect(new Set(marked.colors)).toEqual(new Set([RED, 0xff00007f]));
  });

  test('kitty gets RGBA in chunks of 4096 bytes at most', () => {
    const noise = {
      width: 64,
      height: 64,
      colors: new Uint32Array(4096).map((_, at) => Math.imul(at * at, 0x9e3779b1)),
    };
    const chunks = kittyImage(noise, { width: 8, height: 4 }, 1)
      .split('\x1b\\')
      .slice(0, -1)
      .map((chunk) => chunk.split(';'));
    expect(chunks[0][0]).toMatch(/_Ga=T,f=32,o=z,s=64,v=64,c=8,r=4,.*m=1/);
    expect(chunks.at(-1)[0]).toMatch(/m=0$/);
    expect(Math.max(...chunks.map(([, data]) => data.length))).toBe(4096);
    expect(
      inflateSync(Buffer.from(chunks.map(([, data]) => data).join(''), 'base64')).equals(
        Buffer.from(noise.colors.buffer),
      ),
    ).toBe(true);
  });

  test('iTerm2 gets a PNG file', () => {
    const [keys, data] = itermImage(dots, { width: 3, height: 1 }).slice(0, -1).split(':');
    expect(keys).toMatch(/1337;File=inline=1;.*width=3;height=1/);
    expect(PNG.sync.read(Buffer.from(data, 'base64')).data).toEqual(Buffer.from(dots.colors.buffer));
  });

  test('sixel has a pass for each colour, with run lengths', () => {
    const text = sixelImage(dots);
    const register = (color: string) => new RegExp(`(#\\d+);2;${color}`).exec(text)[1];
    expect(text.startsWith('\x1bP0;1;0q"1;1;5;2')).toBe(true);
    expect(text).toContain(`${register('100;0;0')}!4@`);
    expect(text).toContain(`${register('0;0;100')}A`);
  });
});

describe('input', () => {
  const TEXT = 'jé\x1b[A\x1bOB\x1b[1;2C\x1b[6~\r\x7f\x03\x1b[<0;3;4M\x1b[<0;3;4m\x1b_Gi=31;OK\x1b\\\x1b[?62;4c';
  const KEYS = ['j', 'é', 'up', 'down', 'shift+right', 'pagedown', 'enter', 'backspace', 'ctrl+c'].map((key) => ({
    key,
  }));
  const ALL = [...KEYS, { mouse: { action: 'click', x: 2, y: 3 } }, { reply: '_Gi=31;OK\x1b\\' }, { reply: '[?62;4c' }];

  test('is the same wherever it is cut', () => {
    for (let cut = 0; cut <= TEXT.length; cut++) {
      const decoder = new InputDecoder();
      expect([...decoder.decode(TEXT.slice(0, cut)), ...decoder.decode(TEXT.slice(cut))]).toEqual(ALL);
    }
  });

  test('has legacy mouse reports, whose bytes are no keys and no UTF-8', () => {
    const bytes = Buffer.from('\x1b[M q$\x1b[M#q$\x1b[M`\xc3\xa9\x1b[M \0q\xe6\x97\xa5', 'latin1');
    const clicks = [
      { action: 'click', x: 80, y: 3 },
      { action: 'wheelUp', x: 162, y: 136 },
    ];
    for (let cut = 0; cut <= bytes.length; cut++) {
      const decoder = new InputDecoder();
      const inputs = [...decoder.decode(bytes.subarray(0, cut)), ...decoder.decode(bytes.subarray(cut))];
      expect(inputs).toEqual([...clicks.map((mouse) => ({ mouse })), { key: '日' }]);
    }
    expect(new InputDecoder().decode('\x1b[M q', true)).toEqual([]);
  });

  test('an escape that nothing follows is the key', () => {
    const decoder = new InputDecoder();
    expect([decoder.decode('\x1b'), decoder.decode('', true)]).toEqual([[], [{ key: 'escape' }]]);
  });
});

test.each([
  [{}, [], {}, '256 blocks'],
  [{ COLORTERM: 'truecolor' }, ['[?62;22c'], {}, 'truecolor blocks'],
  [{}, ['_Gi=31;OK\x1b\\'], {}, 'truecolor kitty'],
  [{}, ['P>|iTerm2 3.5\x1b\\'], {}, 'truecolor iterm2'],
  [{}, ['[4;480;800t', '[?63;1;4;6c'], {}, '256 sixel'],
  [{}, ['[?63;1;4;6c'], {}, '256 blocks'],
  [{ LC_TERMINAL: 'iTerm2' }, [], {}, 'truecolor iterm2'],
  [{ LC_TERMINAL: 'iTerm2' }, ['_Gi=31;OK\x1b\\'], {}, 'truecolor kitty'],
  [{ LC_TERMINAL: 'iTerm2' }, ['P>|XTerm(379)\x1b\\'], {}, '256 blocks'],
  [{ LC_TERMINAL: 'iTerm2' }, ['[?65;1;9c'], {}, '256 blocks'],
  [{ LC_TERMINAL: 'iTerm2' }, ['[6;20;10t', '[?62;4c'], {}, '256 sixel'],
  [{ TMUX: 'x' }, ['[6;20;10t', '[?1;2;4c'], {}, 'truecolor blocks'],
  [{ NO_COLOR: '1' }, ['_Gi=31;OK\x1b\\'], {}, 'none blocks'],
  [{ NO_COLOR: '1' }, [], { color: '256', graphics: 'sixel' }, '256 sixel'],
])('a terminal with %j that answers %j, asked for %j, gets %s', (env, replies, overrides, expected) => {
  const { color, graphics } = capabilitiesOf(env, replies, { width: 80, height: 24 }, overrides);
  expect(`${color} ${graphics}`).toBe(expected);
});

test('a terminal tells whether its background is light', () => {
  const isLight = (reply: string) => {
    const replies = new InputDecoder().decode(reply).map(({ reply }) => reply);
    return capabilitiesOf({}, replies, { width: 80, height: 24 }, {}).light;
  };
  expect(['\x1b]11;rgb:fdfd/f6f6/e3e3\x07', '\x1b]11;rgb:0000/2b2b/3636\x1b\\', ''].map(isLight)).toEqual([
    true,
    false,
    false,
  ]);
});

describe('the screen writer', () => {
  test('writes only the lines that differ, and erases those that are gone', () => {
    const writer = new ScreenWriter();
    const at = (y: number, text: string) => ({ x: 2, y, width: 9, text });
    writer.update([at(0, 'same'), at(1, 'call 12'), at(2, 'gone')]);
    expect(writer.update([at(0, 'same'), at(1, 'call 9')])).toBe('\x1b[3;3H\x1b[9X\x1b[2;3H\x1b[9Xcall 9');
  });

  test('sends an image once, and takes it away', () => {
    const image = { rect: { x: 1, y: 1, width: 2, height: 1 }, dots };
    for (const [graphics, removal] of [
      ['kitty', '_Ga=d'],
      ['sixel', '\x1b[2;2H\x1b[2X'],
    ]) {
      const writer = new ScreenWriter();
      writer.update([], [image], graphics);
      expect(writer.update([], [{ ...image, dots: structuredClone(dots) }])).toBe('');
      expect(writer.update([], [])).toContain(removal);
    }
  });
});

test('half blocks show every dot, though they send only the colours that change', () => {
  const rgb = (color: number) => (color ? `${color & 255};${(color >> 8) & 255};${(color >> 16) & 255}` : '');
  const dot = fc.constantFrom(0, RED, BLUE, 0xff00ff00);
  const holds = fc.property(fc.array(fc.tuple(dot, dot), { minLength: 1, maxLength: 12 }), (cells) => {
    const colors = Uint32Array.from([0, 1].flatMap((row) => cells.map((cell) => cell[row])));
    const [text] = halfBlocks({ width: cells.length, height: 2, colors }, 'truecolor');
    let [front, back] = ['', ''];
    const shown = [];
    for (const [, reset, layer, color, glyph] of text.matchAll(/\[(0)m|([34])8;2;(\d+;\d+;\d+)|([ ▀▄])/g)) {
      if (reset) [front, back] = ['', ''];
      else if (layer === '3') front = color;
      else if (layer) back = color;
      else shown.push([glyph === '▀' ? front : back, glyph === '▄' ? front : back]);
    }
    expect(shown).toEqual(cells.map((cell) => cell.map(rgb)));
    expect(front + back).toBe('');
  });
  fc.assert(holds, { seed: 1 });
});
