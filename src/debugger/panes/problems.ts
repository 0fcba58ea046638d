// The trace's errors and warnings, grouped by cause.
import type { Notice } from '../../replay/timeline/notices.js';
import { grouped } from '../../support/wording.js';
import type { Command, KeyHint } from '../keys.js';
import { toggleBreakpoint } from '../marks.js';
import type { OpenTrace } from '../open-trace.js';
import { textRow } from '../screen.js';
import { dim, FLAGS, span } from '../text/line.js';
import { ListPane } from './list-pane.js';
import type { PaneContext } from './pane.js';
import { type ListRow, paragraph, placeholder } from './rows.js';

interface Problem extends Notice {
  readonly call: number;
  readonly count: number;
}

function problemsOf({ findings, timeline }: OpenTrace): Problem[] {
  const severity = 'warning' as const;
  return [
    ...findings.errors.all.map((found) => ({ ...found, severity: 'error' as const, kind: found.error })),
    ...findings.mismatches.all.map((found) => ({ ...found, severity, kind: 'mismatch' })),
    ...findings.warnings.all.map((found) => ({ ...found, severity })),
    ...Array.from(timeline.unsupported, ([name, { firstCall: call, count }]) => {
      return { severity, kind: 'unsupported', reason: `${name} is not supported, and does nothing`, call, count };
    }),
  ];
}

function problemRows(item: Problem, width: number): ListRow<Problem>[] {
  const { severity, kind, reason, call, compiledAt, count } = item;
  const where = dim(`${count > 1 ? `${grouped(count)} times from ` : ''}#${call}`);
  const text = textRow([span(severity, `${FLAGS[severity]} ${kind}`)], [where]);
  const target = compiledAt === undefined ? { call } : { call: compiledAt, through: call };
  return [
    { text, key: `${call} ${reason}`, target, item },
    ...paragraph(`  ${reason}`, width, 2, { unselectable: true }),
  ];
}

export class ProblemsPane extends ListPane<Problem> {
  readonly title = 'Problems';

  wantedRows(context: PaneContext): number {
    return this.rows(context).length;
  }

  hints(): readonly KeyHint[] {
    return [['open', 'go to the first'], 'error', 'warning', ['breakpoint', 'break on these'], 'history', 'maximise'];
  }

  override handle(command: Command, context: PaneContext): boolean {
    if (command.name !== 'breakpoint') return super.handle(command, context);
    toggleBreakpoint(context.state, { kind: this.selection(context)?.item?.severity ?? 'error' });
    return true;
  }

  protected rows({ trace, rect: { width } }: PaneContext): readonly ListRow<Problem>[] {
    const { failure, notes, indexed } = trace.timeline;
    const rows = [
      ...(failure ? paragraph(span('error', `${FLAGS.error} ${failure.message}`), width, 2) : []),
      ...problemsOf(trace).flatMap((problem) => problemRows(problem, width)),
      ...notes.flatMap((note) => paragraph(dim(`· ${note}`), width, 2)),
    ];
    return rows.length > 0 ? rows : placeholder(`No errors and no warnings${indexed ? '' : ' so far'}.`, width);
  }
}
