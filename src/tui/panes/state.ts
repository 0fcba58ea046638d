// The state after the cursor's call, by the specification's groups.
import type { StateDifference } from '../../diff/result.js';
import type { StateItem } from '../../state/index.js';
import type { Desk } from '../model/desk.js';
import type { Command, Hint } from '../model/keys.js';
import { SIDE_NAMES } from '../model/pairing.js';
import { saveState } from '../model/saving.js';
import type { PaneContent } from '../model/screen.js';
import { byGroup } from '../model/side.js';
import { span } from '../text/line.js';
import { ListPane } from './list-pane.js';
import type { Place } from './pane.js';
import { heading, type Row, remark } from './rows.js';
import { changedEntries, type StateEntry, stateRows } from './state-rows.js';

const VIEWS = ['not default', 'this call', 'all'] as const;
const PAIRED_VIEW = 'A ≠ B';
const EMPTY: Readonly<Record<string, string>> = {
  'not default': 'Everything has its default value.',
  'this call': 'This call changed no state.',
  [PAIRED_VIEW]: 'The two traces have the same state here.',
};

/** Objects may have other names in B, so what has no item of its name shows as the comparison words it. */
function differingEntries({ desk: { pairing, sides }, side }: Place): StateEntry[] {
  const own = sides.indexOf(side);
  const items = sides.map((each) => new Map(each.state().map((item) => [item.name, item])));
  const itemOf = ({ name, values, setBy }: StateDifference, place: number): StateItem => {
    const [value, call, known] = [values[SIDE_NAMES[place]], setBy[SIDE_NAMES[place]] ?? -1, items[place].get(name)];
    if (known?.setBy === call && value !== null) return known;
    const group = items[0].get(name)?.group ?? 'miscellaneous';
    return { name, group, type: 'opaque', value: value ?? 'absent', isDefault: false, setBy: call, setThrough: -1 };
  };
  return (pairing?.stateDifferences(sides) ?? [])
    .map((each) => ({ item: itemOf(each, own), other: { label: own ? 'A:' : 'B:', item: itemOf(each, 1 - own) } }))
    .sort((one, other) => byGroup(one.item, other.item));
}

/** A filter looks at the defaults too, as a value that was never set is often the one at fault. */
function ownEntries({ desk, side, view }: Place): StateEntry[] {
  const { callNo, outline } = side;
  const listed = outline.sequence.listed?.[outline.place].callNo;
  const isFresh = ({ setBy, setThrough }: StateItem): boolean =>
    listed === undefined ? setBy === callNo || setThrough === callNo : setBy === listed && setThrough === callNo;
  const items = view === 'all' || desk.stateFilter ? side.state() : side.changedState();
  return items.map((item) => ({ item, fresh: isFresh(item) }));
}

function variablesOf(entries: readonly StateEntry[] | undefined, { desk, view, rect: { width } }: Place): Row[] {
  if (!entries) return [];
  const words = desk.stateFilter.toLowerCase().split(/\s+/).filter(Boolean);
  const kept = entries.filter(({ item }) =>
    words.every((word) => item.name.toLowerCase().includes(word) || item.group.startsWith(word)),
  );
  if (kept.length === 0)
    return remark(words.length > 0 ? 'Nothing matches the filter. Esc clears it.' : EMPTY[view], width);
  return kept.flatMap((entry, at) => {
    const { group } = entry.item;
    const rows = stateRows(entry, width);
    return group === kept[at - 1]?.item.group ? rows : [heading(group[0].toUpperCase() + group.slice(1)), ...rows];
  });
}

export class StatePane extends ListPane {
  readonly title = 'State';

  views(desk: Desk): readonly string[] {
    return desk.pairing ? [PAIRED_VIEW, ...VIEWS] : VIEWS;
  }

  override content(place: Place): PaneContent {
    const { stateFilter } = place.desk;
    return { ...super.content(place), status: stateFilter ? [span('changed', `/${stateFilter}`)] : [] };
  }

  hints(): readonly Hint[] {
    return [
      ['open', 'who set it'],
      ['search', 'filter'],
      ['view', 'view'],
      ['breakpoint', 'break on change'],
      ['call', 'step'],
      ['history', 'back'],
      ['save', 'save'],
      ['draw', 'draw'],
      ['maximise', 'larger'],
    ];
  }

  override handle(command: Command, place: Place): boolean {
    const { desk } = place;
    const filterBy = (text: string): void => {
      desk.stateFilter = text;
    };
    if (command.name === 'search')
      desk.ask({
        label: 'Filter',
        examples: 'depth, or light0 pos',
        offer: desk.stateFilter,
        accept: filterBy,
        preview: filterBy,
      });
    else if (command.name === 'cancel' && desk.stateFilter) filterBy('');
    else if (command.name === 'save') saveState(desk);
    else return super.handle(command, place);
    return true;
  }

  protected override topicOf({ desk }: Place): string {
    return desk.stateFilter;
  }

  protected rows(place: Place): readonly Row[] {
    const { desk, side, view, rect } = place;
    if (!side.gl) return remark('No context is current at this call.', rect.width);
    if (view === 'this call') return variablesOf(changedEntries(side), place);
    if (view === PAIRED_VIEW)
      return variablesOf(
        side.once(`differences ${JSON.stringify(desk.positions)}`, () => differingEntries(place)),
        place,
      );
    return side.once(`rows ${view} ${rect.width} ${desk.stateFilter}`, () => variablesOf(ownEntries(place), place));
  }
}
