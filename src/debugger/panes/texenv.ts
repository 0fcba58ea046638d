// The texture environment in force, unit by unit.
import { describeUnits, FORMULA_LEGEND, type UnitDescription } from '../../inspect/texenv.js';
import { type Context, type StateItem, stateItem } from '../../state/index.js';
import { ENV_COLOR, ENV_MODE, ENV_SETTINGS } from '../../state/textures/environment-table.js';
import type { KeyHint } from '../keys.js';
import type { OpenTrace } from '../open-trace.js';
import { dim, line, span, strong } from '../text/line.js';
import { ListPane } from './list-pane.js';
import type { PaneContext } from './pane.js';
import { GAP, type ListRow, paragraph, placeholder } from './rows.js';
import { isEdited, stateRows } from './state-rows.js';

/** The mode, and whatever else goes into the formula. */
function settingsOf(gl: Context, { unit, mode, color, alpha }: UnitDescription): StateItem[] {
  const combiner = [...ENV_SETTINGS.values()].flatMap(({ variable }) =>
    variable === ENV_MODE ? [] : stateItem(gl, variable, unit),
  );
  return [
    stateItem(gl, ENV_MODE, unit),
    ...(/[CA]c\b/.test(`${color} ${alpha}`) ? [stateItem(gl, ENV_COLOR, unit)] : []),
    ...combiner.filter(
      ({ isDefault, name }) => mode.startsWith('GL_COMBINE') && (!isDefault || name.startsWith('GL_COMBINE')),
    ),
  ];
}

function unitRows(trace: OpenTrace, gl: Context, description: UnitDescription, width: number): ListRow[] {
  const { unit, texture, format, color, alpha, note, incomplete } = description;
  const unselectable = { unselectable: true };
  return [
    { text: line(strong(`Unit ${unit}`), `  ${texture}  `, format && span('constant', format)), ...unselectable },
    ...settingsOf(gl, description).flatMap((item) =>
      stateRows({ item, isEdited: isEdited(trace, item) }, width, item.name.replace(/\[.*/, '')),
    ),
    ...paragraph(line('   C = ', strong(color)), width, 7, unselectable),
    ...paragraph(line('   A = ', strong(alpha)), width, 7, unselectable),
    ...(note
      ? paragraph(span('warning', ` ! ${note}${incomplete ? `: ${incomplete}` : ''}`), width, 3, unselectable)
      : []),
    GAP,
  ];
}

export class TexenvPane extends ListPane {
  readonly title = 'Texenv';

  hints(): readonly KeyHint[] {
    return [
      ['open', 'who set it'],
      ['edit', 'change'],
      'editOnwards',
      ['breakpoint', 'break on change'],
      'draw',
      'history',
      'call',
      'maximise',
    ];
  }

  protected rows({ trace, rect: { width } }: PaneContext): readonly ListRow[] {
    const { gl, stages } = trace;
    if (stages.some(({ stage }) => stage === 'fragment'))
      return placeholder(
        'A fragment shader takes the place of the texture environment here. S steps through it.',
        width,
      );
    const rows = gl ? describeUnits(gl).flatMap((unit) => unitRows(trace, gl, unit, width)) : [];
    if (rows.length === 0) return placeholder('Texturing is off on every unit at this call.', width);
    return [...rows, ...paragraph(dim(FORMULA_LEGEND), width, 0, { unselectable: true })];
  }
}
