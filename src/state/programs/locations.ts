// Uniform locations are the recording driver's. This finds the uniform that each one means, from the trace's answers.
import type { ObjectId } from '../access.js';
import type { Context } from '../context.js';
import {
  EXECUTABLES,
  type Executable,
  type KnownLocation,
  type ProgramLayout,
  type UniformLayout,
} from './executable.js';

export interface UniformElement {
  readonly uniform: UniformLayout;
  readonly element: number;
}

export interface LocatedUniform extends UniformElement {
  /** The answer that it follows from; null for a guess. */
  readonly known: KnownLocation | null;
}

/**
 * `driver's` is a uniform that only the driver has. `invalid` is no uniform's location, and `unknown` may be that of
 * one which the trace never asked about.
 */
export type LocationMeaning = LocatedUniform | "driver's" | 'invalid' | 'unknown';

/** Takes `color`, `weights`, `weights[2]` or `lights[1].color`. */
export function uniformNamed({ uniforms }: ProgramLayout, name: string): UniformElement | undefined {
  const whole = uniforms.get(name);
  if (whole) return { uniform: whole, element: 0 };
  const index = /\[(0|[1-9]\d{0,8})\]$/.exec(name);
  const uniform = index && uniforms.get(name.slice(0, index.index));
  const element = Number(index?.[1]);
  return uniform && element < (uniform.declared.length ?? 0) ? { uniform, element } : undefined;
}

/** The elements of an array have consecutive locations. */
function relativeTo({ layout }: Executable, known: KnownLocation, location: number): LocatedUniform | undefined {
  const uniform = known.uniform === null ? undefined : layout.uniforms.get(known.uniform);
  const element = known.element + location - known.location;
  return uniform && element >= 0 && element < uniform.elements ? { uniform, element, known } : undefined;
}

/**
 * A driver drops the unused end of an array, and gives those locations to other uniforms. So the nearest answer
 * decides, and one below the location before one above it.
 */
function fromAnswers(executable: Executable, location: number, asked: boolean): LocationMeaning | undefined {
  let below: KnownLocation | undefined;
  let above: KnownLocation | undefined;
  for (const known of executable.locations) {
    if (known.asked !== asked || known.location < 0) continue;
    if (known.location <= location && known.location > (below?.location ?? -1)) below = known;
    if (known.location > location && known.location < (above?.location ?? Infinity)) above = known;
  }
  if (below?.uniform === null && below.location === location) return "driver's";
  return (below && relativeTo(executable, below, location)) ?? (above && relativeTo(executable, above, location));
}

/** Drivers mostly count through the used uniforms, as `UniformLayout.firstElement` does. */
function guess({ layout, locations }: Executable, location: number): LocationMeaning {
  const answered = new Set(locations.map(({ uniform }) => uniform));
  const open = [...layout.uniforms.values()].filter(({ declared }) => !answered.has(declared.name));
  const isCounted = ({ uniform, element, location: given }: KnownLocation): boolean =>
    given < 0 || layout.uniforms.get(uniform ?? '')?.firstElement === given - element;
  if (!open.some(({ declared }) => declared.used || locations.length === 0)) return 'invalid';
  if (location >= layout.elements) return locations.length > 0 ? 'invalid' : 'unknown';
  const uniform = open.find(
    ({ firstElement, elements }) => location >= firstElement && location < firstElement + elements,
  );
  return uniform && locations.every(isCounted)
    ? { uniform, element: location - uniform.firstElement, known: null }
    : 'unknown';
}

const MOST_REMEMBERED = 1 << 14;
const meanings = new WeakMap<Executable['locations'], Map<number, LocationMeaning>>();

/** For the record of accesses: a call that uses a location needs the query that gave it, also in glretrace. */
const ANSWERS = { name: 'uniform locations' };
const idOf = (known: KnownLocation): ObjectId<KnownLocation> => ({ owner: known, kind: ANSWERS, name: 0 });

export function meaningOf(executable: Executable, location: number): LocationMeaning {
  if (location < 0) return 'invalid';
  let remembered = meanings.get(executable.locations);
  if (!remembered || remembered.size > MOST_REMEMBERED) {
    remembered = new Map();
    meanings.set(executable.locations, remembered);
  }
  let meaning = remembered.get(location);
  if (!meaning) {
    meaning =
      fromAnswers(executable, location, true) ??
      fromAnswers(executable, location, false) ??
      guess(executable, location);
    remembered.set(location, meaning);
  }
  return meaning;
}

export function recordUse(gl: Context, known: KnownLocation | null | undefined): void {
  if (known) gl.recorder?.readObject(idOf(known), known, 'name');
}

/** The location that the trace's answers give an element, if they give it one. */
export function knownLocationOf({ locations }: Executable, { uniform, element }: UniformElement): number | undefined {
  const known = locations.findLast((each) => each.uniform === uniform.declared.name && each.location >= 0);
  return known && known.location + element - known.element;
}

function isNews(executable: Executable, fresh: KnownLocation): boolean {
  const { location, uniform, element, asked } = fresh;
  if (location < 0 || !asked)
    return !executable.locations.some((known) => known.uniform === uniform && (known.asked || !asked));
  const meaning = meaningOf(executable, location);
  if (typeof meaning === 'string') return meaning !== "driver's" || uniform !== null;
  const { known } = meaning;
  const agrees = meaning.uniform.declared.name === uniform && meaning.element === element;
  return !(agrees && known?.asked && known.location <= location);
}

/** Takes an answer of the driver's, in place of those that contradict it. */
export function learnLocation(gl: Context, program: number, executable: Executable, fresh: KnownLocation): void {
  if (!isNews(executable, fresh)) return;
  const stays = ({ location, uniform, element, asked }: KnownLocation): boolean => {
    if (location === fresh.location && location >= 0) return asked && !fresh.asked;
    return uniform === null || uniform !== fresh.uniform || (asked && location >= 0 && element !== fresh.element);
  };
  gl.chargeWork(executable.locations.length);
  gl.recorder?.writeObject(idOf(fresh), undefined, fresh, 'name');
  const locations = [...executable.locations.filter(stays), fresh];
  gl.shared.objects(EXECUTABLES).store(program, { ...executable, locations });
}

/** GL does not promise it, but programs rely on a second link's giving the same locations. */
export function carriedOver(gl: Context, old: Executable | undefined, { uniforms }: ProgramLayout): KnownLocation[] {
  const kept = (old?.locations ?? []).filter(({ uniform, location }) => location >= 0 && uniforms.has(uniform ?? ''));
  return kept.map((known) => {
    const carried = { ...known, asked: false };
    recordUse(gl, known);
    gl.recorder?.writeObject(idOf(carried), undefined, carried, 'name');
    return carried;
  });
}
