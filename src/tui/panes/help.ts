// The table of keys, in as many columns as fit.
import { BINDINGS, type Command, type Hint, SECTIONS } from '../model/keys.js';
import type { PaneContent } from '../model/screen.js';
import { clamp } from '../picture/viewport.js';
import { fitted, type Line, line, span, strong } from '../text/line.js';
import type { Pane, Place } from './pane.js';

const COLUMN = 39;
const ROOMY_COLUMN = 48;

function sectionLines(section: string, paired: boolean): Line[] {
  const bindings = BINDINGS.filter((binding) => binding.section === section && (paired || !binding.paired));
  const keyWidth = Math.max(...bindings.map(({ label }) => label.length));
  const rows = bindings.map(({ label, help }) => line(span('key', ` ${label.padEnd(keyWidth)} `), help));
  return [line(' ', strong(section)), ...rows, []];
}

function helpLines({ desk, rect: { width } }: Place): Line[] {
  const count = clamp(Math.floor(width / COLUMN), 1, width >= 3 * ROOMY_COLUMN ? 3 : 2);
  const columns = Array.from({ length: count }, (): Line[] => []);
  for (const section of SECTIONS) {
    const shortest = columns.reduce((best, column) => (column.length < best.length ? column : best));
    shortest.push(...sectionLines(section, desk.pairing !== null));
  }
  const columnWidth = Math.min(ROOMY_COLUMN, Math.floor(width / count));
  const length = Math.max(...columns.map((column) => column.length)) - 1;
  return Array.from({ length }, (_, row) => columns.flatMap((column) => fitted(column[row] ?? [], columnWidth)));
}

export class HelpPane implements Pane {
  readonly title = 'Keys';
  private top = 0;

  content(place: Place): PaneContent {
    const lines = helpLines(place);
    const { height } = place.rect;
    this.top = clamp(this.top, 0, Math.max(0, lines.length - height));
    const scroll = [this.top / lines.length, (this.top + height) / lines.length] as const;
    return { lines: lines.slice(this.top, this.top + height), scroll: lines.length > height ? scroll : undefined };
  }

  hints(): readonly Hint[] {
    return [
      ['cancel', 'close'],
      ['vertical', 'scroll'],
    ];
  }

  handle({ name, amount }: Command, place: Place): boolean {
    if (name !== 'vertical' && name !== 'page' && name !== 'end') return false;
    this.top += amount * (name === 'vertical' ? 1 : place.rect.height);
    this.content(place);
    return true;
  }

  click(): void {}
}
