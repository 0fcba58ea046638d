// An overlay's legend, as the rows under the picture.
import type { FrameOverlay } from '../../inspect/overlays/overlay.js';
import { elsewhereText, shareText } from '../../inspect/overlays/text.js';
import { type PaneRow, textRow } from '../screen.js';
import { dim, type Line, line, lineWidth, swatch } from '../text/line.js';

/** As many entries as fit in `count` rows. The title takes the first where there are three. */
export function legendRows({ legend, entryAt }: FrameOverlay, width: number, count: number): PaneRow[] {
  const title = line(dim(` ${[legend.title, elsewhereText(legend)].filter(Boolean).join('; ')}`));
  const lines: Line[] = count >= 3 ? [title, []] : [[]];
  const entries = legend.entries.filter(({ pixels }) => pixels > 0);
  for (const { color, label, pixels } of entries) {
    const entry = line(' ', swatch(color), ` ${label}`, count >= 3 && dim(` ${shareText(pixels, entryAt.length)}`));
    const last = lines.length - 1;
    if (lineWidth(lines[last]) + lineWidth(entry) <= width || lines.length === count)
      lines[last] = line(lines[last], entry);
    else lines.push(entry);
    if (lines.length === count && lineWidth(lines[count - 1]) > width) break;
  }
  if (entries.length === 0) lines[lines.length - 1] = [dim(' Nothing is drawn.')];
  return lines.map((text) => textRow(text));
}
