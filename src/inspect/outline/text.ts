// A frame's outline as text.
import { escapeControls } from '../../support/escape.js';
import { tableLines } from '../../support/table.js';
import { countOf, grouped, shortList } from '../../support/wording.js';
import type { FrameOutline, OutlineDraw, OutlinePass } from './frame-outline.js';

const HEADINGS = ['call', 'function', 'primitives', 'mode', 'pixels', 'blend', 'depth', 'textures'];
const MOST_TEXTURES = 6;

export function drawCells(draw: OutlineDraw): string[] {
  const textures = [...draw.textures.map(String), ...draw.incompleteTextures.map((name) => `${name} (incomplete)`)];
  return [
    String(draw.call),
    escapeControls(draw.function),
    grouped(draw.primitives),
    draw.mode.replace('GL_', '').replace('_', ' ').toLowerCase(),
    grouped(draw.pixels),
    draw.blend,
    draw.depth,
    shortList(textures, MOST_TEXTURES),
  ];
}

function passLines(pass: OutlinePass, number: number, listsDraws: boolean): string[] {
  const { label, firstCall, lastCall, primitives, pixels, clears, draws } = pass;
  const calls = firstCall === lastCall ? `call ${firstCall}` : `calls ${firstCall}-${lastCall}`;
  const totals = draws.length > 0 ? `, ${countOf(primitives, 'primitive')}, ${countOf(pixels, 'pixel')}` : '';
  const heading = `${number}. ${escapeControls(label)} (${calls}${totals})`;
  if (!listsDraws) return [heading];
  const body = [
    ...clears.map(({ call, buffers }) => `call ${call} clears ${buffers.join(', ') || 'nothing'}`),
    ...(draws.length > 0 ? tableLines([HEADINGS, ...draws.map(drawCells)], 'rlrlrlll') : []),
  ];
  return [heading, ...body.map((line) => `   ${line}`), ''];
}

export function outlineText({ frame, passes }: FrameOutline, listsDraws: boolean): string {
  const draws = passes.reduce((sum, pass) => sum + pass.draws.length, 0);
  const heading = `Frame ${frame}: ${countOf(draws, 'draw')} in ${countOf(passes.length, 'pass', 'passes')}`;
  const lines = [heading, '', ...passes.flatMap((pass, i) => passLines(pass, i + 1, listsDraws))];
  return `${lines.join('\n').trimEnd()}\n`;
}
