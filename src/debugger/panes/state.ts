// The state after the cursor's call, by the specification's groups.
import type { StateDifference } from '../../diff/result.js';
import { relevantState } from '../../inspect/draw/relevant-state.js';
import { texturesUsedBy } from '../../inspect/used-textures.js';
import { effectsOf } from '../../replay/binding.js';
import type { StateItem } from '../../state/index.js';
import { textureLabel } from '../../state/textures/object.js';
import { saveState } from '../export.js';
import type { Command, KeyHint } from '../keys.js';
import { byGroup, type OpenTrace } from '../open-trace.js';
import { SIDE_NAMES } from '../pairing.js';
import type { PaneContent } from '../screen.js';
import { span } from '../text/line.js';
import { ListPane } from './list-pane.js';
import type { PaneContext } from './pane.js';
import { heading, type ListRow, placeholder } from './rows.js';
import { changedEntries, isEdited, type StateEntry, stateRows } from './state-rows.js';

const VIEWS = ['not default', 'this call', 'all'] as const;
const PAIRED_VIEW = 'A ≠ B';
const EMPTY: Readonly<Record<string, string>> = {
  'not default': 'Everything has its default value.',
  'this call': 'This call changed no state.',
  [PAIRED_VIEW]: 'The two traces have the same state here.',
};

/** Objects may have other names in B, so what has no item of its name shows as the comparison words it. */
function differingEntries({ state: { pairing, traces }, trace }: PaneContext): StateEntry[] {
  const own = traces.indexOf(trace);
  const items = traces.map((each) => new Map(each.stateItems().map((item) => [item.name, item])));
  const itemOf = ({ name, values, setBy }: StateDifference, i: number): StateItem => {
    const [value, call, known] = [values[SIDE_NAMES[i]], setBy[SIDE_NAMES[i]] ?? -1, items[i].get(name)];
    if (known?.setBy === call && value !== null) return known;
    const group = items[0].get(name)?.group ?? 'miscellaneous';
    return { name, group, type: 'opaque', value: value ?? 'absent', isDefault: false, setBy: call, setThrough: -1 };
  };
  return (pairing?.stateDifferences(traces) ?? [])
    .map((each) => ({ item: itemOf(each, own), other: { label: own ? 'A:' : 'B:', item: itemOf(each, 1 - own) } }))
    .sort((one, other) => byGroup(one.item, other.item));
}

function relevantAtDraw(
  { atDraw, gl, outline: { sequence, offset } }: OpenTrace,
  items: readonly StateItem[],
): StateItem[] {
  if (!atDraw || !gl) return [];
  const textures = texturesUsedBy(gl, gl.renderState()).map(({ unit, object }) => ({
    unit,
    label: textureLabel(object),
  }));
  return relevantState(items, { isClear: effectsOf(sequence.nameAt(offset)).draws === 'clear', textures });
}

/** A filter looks at the defaults too, as a value that was never set is often the one at fault. */
function ownEntries({ state, trace, view }: PaneContext): StateEntry[] {
  const { callNo, outline } = trace;
  const listed = outline.sequence.listed?.[outline.offset].callNo;
  const isJustSet = ({ setBy, setThrough }: StateItem): boolean =>
    listed === undefined ? setBy === callNo || setThrough === callNo : setBy === listed && setThrough === callNo;
  const entryOf = (item: StateItem): StateEntry => ({
    item,
    justSet: isJustSet(item),
    isEdited: isEdited(trace, item),
  });
  if (view === 'all' || state.stateFilter) return trace.stateItems().map(entryOf);
  const items = trace.stateInUse();
  const relevant = new Set(relevantAtDraw(trace, items));
  const others = items
    .filter((item) => !relevant.has(item) && (!item.isDefault || isEdited(trace, item)))
    .sort(byGroup);
  return [
    ...Array.from(relevant, (item) => ({ ...entryOf(item), section: 'this draw depends on' })),
    ...others.map(entryOf),
  ];
}

function variablesOf(
  entries: readonly StateEntry[] | undefined,
  { state, view, rect: { width } }: PaneContext,
): ListRow[] {
  if (!entries) return [];
  const words = state.stateFilter.toLowerCase().split(/\s+/).filter(Boolean);
  const kept = entries.filter(({ item }) =>
    words.every((word) => item.name.toLowerCase().includes(word) || item.group.startsWith(word)),
  );
  if (kept.length === 0)
    return placeholder(words.length > 0 ? 'Nothing matches the filter. Esc clears it.' : EMPTY[view], width);
  const sectionOf = (entry?: StateEntry): string => entry?.section ?? entry?.item.group ?? '';
  return kept.flatMap((entry, at) => {
    const group = sectionOf(entry);
    const rows = stateRows(entry, width);
    return group === sectionOf(kept[at - 1]) ? rows : [heading(group[0].toUpperCase() + group.slice(1)), ...rows];
  });
}

export class StatePane extends ListPane {
  readonly title = 'State';
  readonly views: readonly string[];

  constructor(isPaired: boolean) {
    super();
    this.views = isPaired ? [PAIRED_VIEW, ...VIEWS] : VIEWS;
  }

  override content(context: PaneContext): PaneContent {
    const { stateFilter } = context.state;
    return { ...super.content(context), status: stateFilter ? [span('changed', `/${stateFilter}`)] : [] };
  }

  hints(): readonly KeyHint[] {
    return [
      ['open', 'who set it'],
      ['edit', 'change'],
      'editOnwards',
      ['search', 'filter'],
      'view',
      ['breakpoint', 'break on change'],
      'call',
      'history',
      'save',
      'draw',
      'maximise',
    ];
  }

  override handle(command: Command, context: PaneContext): boolean {
    const { state } = context;
    const filterBy = (text: string): void => {
      state.stateFilter = text;
    };
    if (command.name === 'search')
      state.showPrompt({
        label: 'Filter',
        examples: 'depth, or light0 pos',
        initialText: state.stateFilter,
        accept: filterBy,
        preview: filterBy,
      });
    else if (command.name === 'cancel' && state.stateFilter) filterBy('');
    else if (command.name === 'save') saveState(state);
    else return super.handle(command, context);
    return true;
  }

  protected override topicOf({ state }: PaneContext): string {
    return state.stateFilter;
  }

  protected rows(context: PaneContext): readonly ListRow[] {
    const { state, trace, view, rect } = context;
    if (!trace.gl) return placeholder('No context is current at this call.', rect.width);
    if (view === 'this call') return variablesOf(changedEntries(trace), context);
    if (view === PAIRED_VIEW)
      return variablesOf(
        trace.cached(`differences ${JSON.stringify(state.positions)}`, () => differingEntries(context)),
        context,
      );
    return trace.cached(`rows ${view} ${rect.width} ${state.stateFilter}`, () =>
      variablesOf(ownEntries(context), context),
    );
  }
}
