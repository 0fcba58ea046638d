// Makes docs/images/debugger.png from a real screen: the debugger runs in tmux, and Chromium draws the captured cells.
// Usage: node tools/picture-debugger.mjs
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { cli, root } from './set-up.mjs';
import { Tmux } from './tmux.mjs';

const CELL = { width: 9, height: 18 };
const MARGIN = 12;
const [INK, PAPER] = ['#d4d8e0', '#14161c'];
const COLORS = ['#14161c', '#f0717a', '#8fce7e', '#e8c275', '#2d5fa8', '#c792ea', '#62c5d6', '#ffffff'];

function styleAfter(style, parameters) {
  const next = { ...style };
  for (const codes = parameters.split(';').map(Number); codes.length > 0; ) {
    const code = codes.shift();
    const layer = Math.floor(code / 10) === 4 ? 'back' : 'front';
    if (code === 0) for (const key of Object.keys(next)) delete next[key];
    else if (code < 30) next[{ 1: 'bold', 2: 'dim', 7: 'reverse' }[code]] = true;
    else if (code % 10 === 8) next[layer] = `rgb(${codes.splice(0, 4).slice(1)})`;
    else next[layer] = COLORS[code % 10];
  }
  return next;
}

function cellsOf(capture) {
  let style = {};
  return capture.split('\n').flatMap((row, y) => {
    const cells = [];
    for (const [place, piece] of row.split('\x1b[').entries()) {
      const end = place === 0 ? 0 : piece.indexOf('m') + 1;
      if (end > 0) style = styleAfter(style, piece.slice(0, end - 1));
      for (const text of piece.slice(end)) cells.push({ x: cells.length, y, text, ...style });
    }
    return cells;
  });
}

/** Runs in the page. Blocks are rectangles, as terminals draw them, since a font leaves gaps between them. */
function draw(cells, { width, height }, margin, ink, paper) {
  const context = document.querySelector('canvas').getContext('2d');
  context.fillStyle = paper;
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  const blocks = { '▀': [0, 0, 1, 0.5], '▄': [0, 0.5, 1, 0.5], '█': [0, 0, 1, 1], '▐': [0.5, 0, 0.5, 1] };
  for (const { x, y, text, front = ink, back = paper, bold, dim, reverse } of cells) {
    const [left, top] = [margin + x * width, margin + y * height];
    const fill = ([a, b, c, d]) => context.fillRect(left + a * width, top + b * height, c * width, d * height);
    Object.assign(context, { globalAlpha: 1, fillStyle: reverse ? front : back });
    fill(blocks['█']);
    Object.assign(context, { globalAlpha: dim ? 0.55 : 1, fillStyle: reverse ? back : front });
    context.font = `${bold ? 'bold ' : ''}15px "DejaVu Sans Mono", monospace`;
    if (blocks[text]) fill(blocks[text]);
    else context.fillText(text, left, top + 14);
  }
}

/** `capture` is tmux's, with its styles. */
export function drawScreen(capture, path) {
  const cells = cellsOf(capture);
  const extent = (axis, size) => (cells.reduce((most, cell) => Math.max(most, cell[axis]), 0) + 1) * size + 2 * MARGIN;
  const [width, height] = [extent('x', CELL.width), extent('y', CELL.height)];
  const values = JSON.stringify([cells, CELL, MARGIN, INK, PAPER]).replaceAll('<', '\\u003c');
  const folder = mkdtempSync(join(tmpdir(), 'glrewind-picture-'));
  try {
    const page = join(folder, 'screen.html');
    const script = `(${draw})(...${values}); document.body.textContent = document.querySelector('canvas').toDataURL();`;
    writeFileSync(
      page,
      `<meta charset="utf-8"><body><canvas width="${width}" height="${height}"></canvas><script>${script}</script>`,
    );
    const flags = [
      '--headless',
      '--no-sandbox',
      '--disable-gpu',
      '--disable-background-networking',
      `--user-data-dir=${folder}`,
      '--dump-dom',
    ];
    const options = { encoding: 'utf8', maxBuffer: 1 << 26, stdio: ['ignore', 'pipe', 'ignore'] };
    const dom = execFileSync('chromium', [...flags, pathToFileURL(page).href], options);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, Buffer.from(/base64,([\w+/=]+)/.exec(dom)[1], 'base64'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function main() {
  const words = [process.execPath, cli, 'debug', '--no-session', '--frame', '5', join(root, 'traces', 'bugs.trace')];
  const tmux = new Tmux(words, { width: 190, height: 48 });
  try {
    await tmux.shows(/frame 5\/\d+ /);
    tmux.press('D', ':335,95', 'Enter');
    await tmux.shows(/335,95 .*stencil[\s\S]*\d draws? ─/);
    await sleep(1000);
    drawScreen(tmux.screen({ styled: true }), join(root, 'docs', 'images', 'debugger.png'));
  } finally {
    tmux.close();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await main();
