// Compares what a trace does now with its baseline, frame by frame. Side `a` is the baseline.
import { enumName } from '../../gl/enums.js';
import { valueText } from '../../inspect/value-text.js';
import { sameValue } from '../../state/table.js';
import { ASPECTS, type Aspect, type Pair } from '../result.js';
import type { ErrorGroup, FrameRecord, Recording, StoredChange } from './model.js';
import type { ErrorChange, StateMismatch } from './result.js';
import { MOST_NUMBERS, trackedVariables } from './state-tracker.js';

export interface Differences {
  /** What differs in each frame that both have, and then in the calls after the last. */
  readonly frames: readonly (readonly Aspect[])[];
  readonly aspects: readonly Aspect[];
  /** At the end of the first frame whose state differs. */
  readonly state: readonly StateMismatch[];
  readonly errors: readonly ErrorChange[];
}

function stateText({ name, value }: StoredChange): string {
  if (typeof value === 'string') return `digest ${value}`;
  for (const variable of trackedVariables()) {
    for (let instance = 0; instance < variable.count; instance++) {
      if (variable.name(instance) !== name) continue;
      const held = value ?? [variable.initial(instance) as number | number[]].flat();
      const text = valueText(held.length === 1 ? held[0] : held, { type: variable.type, zero: variable.spec.zero });
      return held.length > MOST_NUMBERS ? 'the default' : text;
    }
  }
  return value ? value.join(', ') : 'the default';
}

/** Both sides' state, as it stands after the frames so far. */
class StateWalk {
  readonly differing = new Set<string>();
  private readonly values = { a: new Map<string, StoredChange>(), b: new Map<string, StoredChange>() };
  private readonly recorded: ReadonlySet<string>;

  constructor({ frames, rest }: Recording) {
    this.recorded = new Set([...frames, rest].flatMap(({ state }) => state.map(({ name }) => name)));
  }

  /**
   * While the calls are the same, state that the baseline never names is ignored: the release that recorded it
   * did not track that state.
   */
  step({ a, b }: Pair<FrameRecord>, sameCalls: boolean): void {
    const known = b.state.filter(({ name }) => !sameCalls || this.recorded.has(name));
    for (const change of a.state) this.values.a.set(change.name, change);
    for (const change of known) this.values.b.set(change.name, change);
    for (const { name } of [...a.state, ...known]) {
      const now = this.changesOf(name);
      if (sameValue(now.a.value, now.b.value)) this.differing.delete(name);
      else this.differing.add(name);
    }
  }

  mismatches(): StateMismatch[] {
    return [...this.differing].sort().map((name) => {
      const { a, b } = this.changesOf(name);
      const setBy = b.setBy !== undefined && b.setBy >= 0 ? b.setBy : null;
      return { name, baseline: stateText(a), now: stateText(b), setBy };
    });
  }

  private changesOf(name: string): Pair<StoredChange> {
    const unset = { name, value: null };
    return { a: this.values.a.get(name) ?? unset, b: this.values.b.get(name) ?? unset };
  }
}

/** Where errors occur is compared only in frames whose calls are the same. */
function errorChanges({ a, b }: Pair<FrameRecord>, frame: number): ErrorChange[] {
  const keyOf = (group: ErrorGroup): string => `${group.function} ${group.code}`;
  const [before, now] = [a, b].map(({ errors }) => new Map(errors.map((group) => [keyOf(group), group])));
  return [...new Map([...before, ...now])].flatMap(([key, group]) => {
    const [was, is] = [before.get(key), now.get(key)];
    if (was?.count === is?.count && (a.calls !== b.calls || was?.places === is?.places)) return [];
    const { function: name, code, firstCall: call, reason = null } = group;
    return {
      frame,
      call,
      function: name,
      error: enumName(code),
      baseline: was?.count ?? 0,
      now: is?.count ?? 0,
      reason,
    };
  });
}

/** As if nothing else differed. */
export function onlyOf({ frames, aspects, state, errors }: Differences, counted: readonly Aspect[]): Differences {
  const counts = (aspect: Aspect): boolean => counted.includes(aspect);
  return {
    frames: frames.map((each) => each.filter(counts)),
    aspects: aspects.filter(counts),
    state: counts('state') ? state : [],
    errors: counts('errors') ? errors : [],
  };
}

export function compareRecordings(baseline: Recording, now: Recording): Differences {
  const shared = Math.min(baseline.frames.length, now.frames.length);
  const pairs = Array.from({ length: shared }, (_, i) => ({ a: baseline.frames[i], b: now.frames[i] }));
  const sameLength = baseline.frames.length === now.frames.length;
  if (sameLength) pairs.push({ a: baseline.rest, b: now.rest });
  const walk = new StateWalk(baseline);
  const errors: ErrorChange[] = [];
  let state: StateMismatch[] = [];
  let sameCalls = true;
  const frames = pairs.map((pair, frame) => {
    const calls = pair.a.calls !== pair.b.calls;
    const changedErrors = errorChanges(pair, frame);
    sameCalls &&= !calls;
    walk.step(pair, sameCalls);
    if (state.length === 0) state = walk.mismatches();
    errors.push(...changedErrors);
    const pictures = pair.a.pixels !== pair.b.pixels;
    const differs = { pictures, calls, state: walk.differing.size > 0, errors: changedErrors.length > 0 };
    return ASPECTS.filter((aspect) => differs[aspect]);
  });
  if (!sameLength) {
    const extra = [...baseline.frames.slice(shared), baseline.rest, ...now.frames.slice(shared), now.rest];
    frames.push(ASPECTS.filter((aspect) => aspect !== 'errors' || extra.some((frame) => frame.errors.length > 0)));
  }
  return { frames, aspects: ASPECTS.filter((aspect) => frames.some((each) => each.includes(aspect))), state, errors };
}
