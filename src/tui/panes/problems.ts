// The trace's errors and warnings, grouped by cause.
import type { Notice } from '../../replay/timeline/notices.js';
import { grouped } from '../../support/wording.js';
import type { Command, Hint } from '../model/keys.js';
import { toggleBreakpoint } from '../model/marks.js';
import type { Side } from '../model/side.js';
import { dim, FLAGS, line, span, spread } from '../text/line.js';
import { ListPane } from './list-pane.js';
import type { Place } from './pane.js';
import { paragraph, type Row, remark } from './rows.js';

interface Problem extends Notice {
  readonly call: number;
  readonly count: number;
}

function problemsOf({ tally, timeline }: Side): Problem[] {
  const severity = 'warning' as const;
  return [
    ...tally.errors.all.map((found) => ({ ...found, severity: 'error' as const, kind: found.error })),
    ...tally.mismatches.all.map((found) => ({ ...found, severity, kind: 'mismatch' })),
    ...tally.warnings.all.map((found) => ({ ...found, severity })),
    ...Array.from(timeline.unsupported, ([name, { firstCall: call, count }]) => {
      return { severity, kind: 'unsupported', reason: `${name} is not supported, and does nothing`, call, count };
    }),
  ];
}

function problemRows(item: Problem, width: number): Row<Problem>[] {
  const { severity, kind, reason, call, compiledAt, count } = item;
  const where = dim(`${count > 1 ? `${grouped(count)} times from ` : ''}#${call}`);
  const text = spread(line(span(severity, `${FLAGS[severity]} ${kind}`)), [where], width);
  const target = compiledAt === undefined ? { call } : { call: compiledAt, through: call };
  return [{ text, key: `${call} ${reason}`, target, item }, ...paragraph(`  ${reason}`, width, 2, { passive: true })];
}

export class ProblemsPane extends ListPane<Problem> {
  readonly title = 'Problems';

  hints(): readonly Hint[] {
    return [
      ['open', 'go to the first'],
      ['error', 'error'],
      ['warning', 'warning'],
      ['breakpoint', 'break on these'],
      ['history', 'back'],
      ['maximise', 'larger'],
    ];
  }

  override handle(command: Command, place: Place): boolean {
    if (command.name !== 'breakpoint') return super.handle(command, place);
    toggleBreakpoint(place.desk, { kind: this.selection(place)?.item?.severity ?? 'error' });
    return true;
  }

  protected rows({ side, rect: { width } }: Place): readonly Row<Problem>[] {
    const { failure, notes, indexed } = side.timeline;
    const rows = [
      ...(failure ? paragraph(span('error', `${FLAGS.error} ${failure.message}`), width, 2) : []),
      ...problemsOf(side).flatMap((problem) => problemRows(problem, width)),
      ...notes.flatMap((note) => paragraph(dim(`· ${note}`), width, 2)),
    ];
    return rows.length > 0 ? rows : remark(`No errors and no warnings${indexed ? '' : ' so far'}.`, width);
  }
}
