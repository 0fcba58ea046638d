// An overlay's legend for people to read.
import type { Color8 } from '../../raster/observer.js';
import { countOf } from '../../support/wording.js';
import type { LegendEntry, OverlayLegend } from './legend.js';

const MOST_ENTRIES = 9;
const ENTRIES_PER_LINE = 3;

export const hexColor = (color: Color8): string =>
  `#${color.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;

export function shareText(pixels: number, area: number): string {
  const percent = (100 * pixels) / area;
  return percent > 0 && percent < 1 ? '<1%' : `${Math.round(percent)}%`;
}

export function elsewhereText({ elsewhere }: OverlayLegend): string | null {
  return (
    elsewhere && `${countOf(elsewhere.draws, 'draw')} went to other targets, the last at call ${elsewhere.lastCall}`
  );
}

/** `area` is the picture's, in pixels. */
export function legendLines(legend: OverlayLegend, area: number, colorText = hexColor): string[] {
  const { overlay, title, entries } = legend;
  const shown = entries.slice(0, MOST_ENTRIES);
  const texts = shown.map(({ label, pixels }: LegendEntry) => `${label} (${shareText(pixels, area)})`);
  const width = Math.max(0, ...texts.map((text) => text.length));
  const cells = shown.map(({ color }, i) => `${colorText(color)} ${texts[i].padEnd(width)}`);
  const rows: string[] = [];
  for (let i = 0; i < cells.length; i += ENTRIES_PER_LINE) rows.push(cells.slice(i, i + ENTRIES_PER_LINE).join('  '));
  if (entries.length === 0) rows.push('nothing is drawn');
  if (entries.length > shown.length)
    rows.push(`and ${countOf(entries.length - shown.length, 'smaller draw')}; --json lists all`);
  return [`${overlay}: ${title}`, ...[...rows, elsewhereText(legend) ?? []].flat().map((row) => `  ${row.trimEnd()}`)];
}
