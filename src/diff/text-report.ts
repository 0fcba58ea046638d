// A comparison's result for people.
import { escapeControls, paint } from '../support/escape.js';
import { countOf, grouped } from '../support/wording.js';
import { runList, runsOf } from './frame-runs.js';
import { SIDES } from './pairs.js';
import type { Cause, CauseRegion, DescribedCallDifference, DiffResult, Pair, SideName } from './result.js';

export interface TextStyle {
  readonly color: boolean;
  /** Where the lines of calls and values are cut. */
  readonly columns: number;
  /** How many differences of each kind are shown. */
  readonly entries: number;
}

const [BOLD, RED, GREEN, YELLOW] = ['1', '31', '32', '33'];
const SIGNS: Pair<string> = { a: '-', b: '+' };
const COLORS: Pair<string> = { a: RED, b: GREEN };
const STATUS_WORDS = { changed: 'Changed frames', 'only-a': 'Frames only in A', 'only-b': 'Frames only in B' } as const;

export const regionText = ({ x, y, width, height }: CauseRegion): string => `within ${width}x${height} at (${x}, ${y})`;

class TextReport {
  constructor(
    private readonly result: DiffResult,
    private readonly style: TextStyle,
  ) {}

  text(): string {
    const { traces, causes, equal, verdict, differs } = this.result;
    const head = SIDES.map((side) => {
      const { path, frames, calls } = traces[side];
      return `${side.toUpperCase()}: ${escapeControls(path)} (${countOf(frames, 'frame')}, ${countOf(calls, 'call')})`;
    });
    const color = equal ? GREEN : differs.includes('pictures') ? RED : YELLOW;
    const conclusion = [
      this.paint(`${BOLD};${color}`, verdict),
      ...(causes.length > 0 ? this.frames() : []),
      ...causes.flatMap((cause, index) => this.cause(cause, index)),
    ];
    const sections = [head, this.calls(), this.state(), this.errors(), conclusion];
    return `${sections
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join('\n'))
      .join('\n\n')}\n`;
  }

  private paint(code: string, text: string): string {
    return paint(this.style.color, code, text);
  }

  private sideLine(side: SideName, text: string): string {
    const line = `${SIGNS[side]} ${text}`;
    const { columns } = this.style;
    return this.paint(COLORS[side], line.length > columns ? `${line.slice(0, Math.max(0, columns - 3))}...` : line);
  }

  private section(title: string, count: number, listed: readonly (readonly string[])[]): string[] {
    const entries = listed.slice(0, this.style.entries);
    if (entries.length === 0) return [];
    const hidden = count - entries.length;
    return [
      this.paint(BOLD, title),
      ...entries.flat(),
      ...(hidden > 0 ? [`  and ${grouped(hidden)} more; --max-listed shows them`] : []),
    ];
  }

  private placeOf(pair: number): string {
    const frame = this.result.frames[pair];
    if (!frame) return 'after the last frame';
    const { a, b } = frame;
    if (!a || !b) return `frame ${(a ?? b)?.frame}, only in ${a ? 'A' : 'B'}`;
    return a.frame === b.frame ? `frame ${a.frame}` : `frame ${a.frame} of A, ${b.frame} of B`;
  }

  private callLines(numbers: Pair<number | null>, text: Pair<string | null>): string[] {
    return SIDES.flatMap((side) =>
      numbers[side] === null ? [] : this.sideLine(side, `${numbers[side]} ${text[side]}`),
    );
  }

  private calls(): string[] {
    const { count, listed } = this.result.calls;
    const linesOf = (each: DescribedCallDifference, index: number): string[] => [
      ...(listed[index - 1]?.pair === each.pair ? [] : [`  ${this.placeOf(each.pair)}:`]),
      ...this.callLines(each, each.text),
      ...(each.note ? [`    (${each.note})`] : []),
    ];
    return this.section(`Calls: ${countOf(count, 'difference')}`, count, listed.map(linesOf));
  }

  private state(): string[] {
    const { pair, count, listed } = this.result.state;
    const entries = listed.map(({ name, values, setBy }) =>
      SIDES.flatMap((side) => {
        const origin = setBy[side] === null ? 'default' : `call ${setBy[side]}`;
        return values[side] === null ? [] : this.sideLine(side, `${name} = ${values[side]} (${origin})`);
      }),
    );
    return this.section(
      `State: ${countOf(count, 'difference')} where it first differs, ${this.result.frames[pair ?? 0] ? 'at the end of ' : ''}${this.placeOf(pair ?? 0)}`,
      count,
      entries,
    );
  }

  private errors(): string[] {
    const { count, listed } = this.result.errors;
    const entries = listed.map(({ side, call, error, reason }) => [
      this.sideLine(side, `${call} ${error}: ${escapeControls(reason)}`),
    ]);
    return this.section(`Errors: ${countOf(count, 'difference')}`, count, entries);
  }

  private frames(): string[] {
    return Object.entries(STATUS_WORDS).flatMap(([wanted, words]) => {
      const frames = this.result.frames.filter(({ status }) => status === wanted);
      const runs = runsOf(frames.map(({ a, b }) => (a ?? b)?.frame ?? 0));
      return runs.length === 0 ? [] : `${words}: ${runList(runs)}`;
    });
  }

  private cause({ sentence, setBy, calls, region }: Cause, index: number): string[] {
    const { length } = this.result.causes;
    const heading = length > 1 ? ['', `Cause ${index + 1} of ${length}, ${regionText(region)}:`] : [];
    return [...heading, this.paint(BOLD, sentence), ...this.callLines(setBy, calls)];
  }
}

export function diffText(result: DiffResult, style: TextStyle): string {
  return new TextReport(result, style).text();
}
