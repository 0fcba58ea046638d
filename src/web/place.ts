// What a link shows, as the fragment of an address holds it.
import { type Edit, editArgument, parseEdit } from '../replay/edits/edit.js';
import type { Point } from '../support/geometry.js';

const NAMED_CHOICES = ['panel', 'view', 'overlay', 'buffer', 'attachment', 'brightness', 'filter', 'texture'] as const;
const EDIT_KINDS: readonly string[] = ['skip', 'with', 'replace'] satisfies Edit['kind'][];

/** The names come from outside, so whoever takes one checks it. */
export interface Place extends Readonly<Partial<Record<(typeof NAMED_CHOICES)[number], string>>> {
  readonly call?: number;
  /** Leads into the display lists that the call runs. */
  readonly path?: readonly number[];
  readonly pixel?: Point;
  /** Of the shader. */
  readonly step?: number;
  readonly vertex?: number;
  /** Without any, those that the page was written with apply. */
  readonly edits?: readonly Edit[];
  /** Whether the picture is that of the frame's end. */
  readonly whole?: boolean;
  /** Whether the trace shows without its edits. */
  readonly before?: boolean;
}

export function fragmentOf(place: Place): string {
  const { call, path = [], pixel, step, vertex, edits, before, whole } = place;
  const entries: (readonly [string, string | number | undefined])[] = [
    ['call', call === undefined ? undefined : [call, ...path].join('.')],
    ['pixel', pixel && `${pixel.x},${pixel.y}`],
    ...NAMED_CHOICES.map((key) => [key, place[key]] as const),
    ['step', step],
    ['vertex', vertex],
    ['edits', edits?.length === 0 ? 'none' : undefined],
    ...(edits ?? []).map((edit) => [edit.kind, editArgument(edit)] as const),
    ['whole', whole ? 1 : undefined],
    ['before', before ? 1 : undefined],
  ];
  const given = entries.flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]]));
  return `#${String(new URLSearchParams(given)).replaceAll('%2C', ',')}`;
}

function editOf([key, argument]: readonly [string, string]): Edit[] {
  try {
    return EDIT_KINDS.includes(key) ? [parseEdit(key as Edit['kind'], argument)] : [];
  } catch {
    return [];
  }
}

/** It leaves out what it cannot read, as a link may have been cut short. Null where nothing is left. */
export function placeOf(fragment: string): Place | null {
  const entries = new URLSearchParams(fragment.replace(/^#/, ''));
  const numbers = (key: string, form: RegExp): number[] => {
    const text = entries.get(key) ?? '';
    return form.test(text) ? text.split(/[.,]/).map(Number) : [];
  };
  const [call, ...path] = numbers('call', /^\d{1,15}(\.\d{1,9}){0,64}$/);
  const [x, y] = numbers('pixel', /^\d{1,9},\d{1,9}$/);
  const edits: Edit[] = [];
  entries.forEach((value, key) => void edits.push(...editOf([key, value])));
  const place: Place = {
    ...Object.fromEntries(NAMED_CHOICES.map((key) => [key, entries.get(key) ?? undefined])),
    call,
    path,
    pixel: x === undefined ? undefined : { x, y },
    step: numbers('step', /^\d{1,9}$/).at(0),
    vertex: numbers('vertex', /^\d{1,9}$/).at(0),
    edits: edits.length > 0 || entries.has('edits') ? edits : undefined,
    whole: entries.has('whole'),
    before: entries.has('before'),
  };
  return fragmentOf(place) === '#' ? null : place;
}
