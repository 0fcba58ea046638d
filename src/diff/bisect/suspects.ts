// The state that a draw reads, ranked by how far it sets the draw apart from those before it, which came out right.

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { itemSetting } from '../../inspect/settings.js';
import { TEXTURE_UNITS } from '../../raster/render-state.js';
import { callsThatRestore, callsThatSet } from '../../replay/edits/setters.js';
import {
  type Access,
  type AnyVariable,
  type Context,
  STATE_VARIABLES,
  type StateItem,
  stateItem,
  stateItems,
} from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import { boundTexture } from '../../state/textures/bindings.js';
import { TEXTURES, type TextureObject, targetOf, textureLabel } from '../../state/textures/object.js';
import {
  FILTERS,
  initialParameters,
  PARAMETER_KEYS,
  PARAMETERS,
  type ParameterKey,
} from '../../state/textures/parameter-table.js';
import type { DrawSurvey } from './draw-survey.js';
import type { DriverSuspect } from './result.js';
import type { BisectionSetup } from './setup.js';

type Held = StateItem['value'];

/** With the calls that take its edit back. */
export interface RankedSuspect extends DriverSuspect {
  readonly undo: string;
}

export interface SuspectList {
  readonly suspects: readonly RankedSuspect[];
  readonly rightDraws: number;
  readonly samplesTextures: boolean;
}

/** A piece of state that the draw reads. */
interface ReadState {
  readonly name: string;
  valueIn(gl: Context): Held;
  itemIn(gl: Context): StateItem | undefined;
  /** The value to try, given the draw's and the most common other one. Undefined leaves the state out. */
  otherThan(own: Held, common: Held | undefined): Held | undefined;
  /** A switch or a choice selects code in a driver, and a number is only data to it. */
  readonly weight: number;
}

const MOST_RIGHT_DRAWS = 2000;
const MOST_SUSPECTS = 24;

/** These say where the vertices come from and where they land. Another value would make it another draw. */
const NEVER_SUSPECT =
  /^GL_((MODELVIEW|PROJECTION)_MATRIX|MATRIX_MODE|VIEWPORT|SCISSOR_BOX|VERTEX_ARRAY|VERTEX_ATTRIB|(CLIENT_)?ACTIVE_TEXTURE|DRAW_BUFFER|LIST_|RENDER_MODE)|_BINDING/;

function variableRead(variable: AnyVariable, instance: number): ReadState {
  const { type, enable } = variable;
  const initial = variable.initial(instance) as Held;
  return {
    name: variable.name(instance),
    valueIn: (gl) => gl.peek(variable, instance) as Held,
    itemIn: (gl) => stateItem(gl, variable, instance),
    // An array that is switched on would have no data.
    otherThan: (own, common) => (!sameValue(own, initial) ? initial : enable === 'client' ? undefined : common),
    weight: enable === 'client' ? 2 : enable ? 10 : type === 'enum' || type === 'boolean' ? 2 : 1,
  };
}

function parameterRead(texture: TextureObject, unit: number, key: ParameterKey, items: () => StateItem[]): ReadState {
  const target = targetOf(texture);
  const name = `${enumName(PARAMETERS[key].pname)}[${textureLabel(texture)}]`;
  const initial = initialParameters(target.kind)[key];
  const isFilter = key === 'minFilter' || key === 'magFilter';
  const simplerFilter = (own: Held): number | undefined => {
    const [within, between] = FILTERS.get(own as number) ?? [];
    return own === GL.NEAREST ? undefined : between && within === 'linear' ? GL.LINEAR : GL.NEAREST;
  };
  return {
    name,
    valueIn: (gl) => boundTexture(gl, target, unit, 'name').parameters[key],
    itemIn: () => items().find((item) => item.name === name),
    otherThan: (own) => (isFilter ? simplerFilter(own) : sameValue(own, initial) ? undefined : initial),
    weight: PARAMETERS[key].type === 'enum' ? 2 : 1,
  };
}

function stateReadBy(
  setup: BisectionSetup,
  survey: DrawSurvey,
  call: number,
): { slots: Set<number>; textures: Set<TextureObject> } {
  const [slots, textures] = [new Set<number>(), new Set<TextureObject>()];
  const access = (each: Access): void => {
    if (each.type === 'read') slots.add(each.slot);
    else if (each.type === 'readObject' && each.id.kind === TEXTURES && each.aspect === 'contents' && each.object)
      textures.add(each.object as TextureObject);
  };
  setup.replay(survey.trace.path, ({ driver }) => {
    driver.run([], survey.startOf(call) - 1);
    driver.skipping = false;
    driver.run([{ access }], call);
  });
  return { slots, textures };
}

function readsOf(gl: Context, slots: ReadonlySet<number>, textures: ReadonlySet<TextureObject>): ReadState[] {
  const reads: ReadState[] = [];
  for (const variable of STATE_VARIABLES) {
    if (variable.type === 'opaque' || variable.spec.implementation || variable.spec.alias) continue;
    for (let instance = 0; instance < variable.count; instance++)
      if (slots.has(variable.slot + instance)) reads.push(variableRead(variable, instance));
  }
  let items: StateItem[] | undefined;
  const units = Array.from({ length: TEXTURE_UNITS }, (_, unit) => unit);
  for (const texture of textures) {
    const unit = units.find((each) => boundTexture(gl, targetOf(texture), each, 'name').name === texture.name);
    if (unit === undefined) continue;
    reads.push(...PARAMETER_KEYS.map((key) => parameterRead(texture, unit, key, () => (items ??= stateItems(gl)))));
  }
  return reads.filter(({ name }) => !NEVER_SUSPECT.test(name));
}

/** How often each value occurs. */
class ValueCounts {
  private readonly counts = new Map<string, { value: Held; count: number }>();

  add(value: Held): void {
    const entry = this.counts.get(String(value)) ?? { value, count: 0 };
    this.counts.set(String(value), entry);
    entry.count++;
  }

  countOf(value: Held): number {
    return this.counts.get(String(value))?.count ?? 0;
  }

  /** Undefined unless it is more common than `own`. */
  commonBeside(own: Held): Held | undefined {
    const [first] = [...this.counts.values()].sort((x, y) => y.count - x.count);
    return first && first.count > this.countOf(own) ? first.value : undefined;
  }
}

export function rankSuspects(setup: BisectionSetup, survey: DrawSurvey, call: number): SuspectList {
  const { slots, textures } = stateReadBy(setup, survey, call);
  const { path, origins } = survey.trace;
  const before = survey.startOf(call) - 1;
  const atDraw = <T>(work: (gl: Context) => T, listen?: (gl: Context) => void): T | undefined =>
    setup.replay(path, ({ driver, replayer }) => {
      const first = survey.draws.countBelow(call) - MOST_RIGHT_DRAWS;
      driver.run([], survey.draws.at(first));
      // Hearing every call keeps runs of vertex calls from being joined into one draw.
      driver.run(listen ? [{ skippedDraw: listen, draw: listen, afterCall: () => false }] : [], before);
      return replayer.context ? work(replayer.context) : undefined;
    });
  const reads = atDraw((gl) => readsOf(gl, slots, textures)) ?? [];
  const counts = reads.map(() => new ValueCounts());
  let rightDraws = 0;
  const countValues = (gl: Context): void => {
    rightDraws++;
    for (const [i, read] of reads.entries()) counts[i].add(read.valueIn(gl));
  };
  const scored = (gl: Context, read: ReadState, seen: ValueCounts): { suspect: RankedSuspect; score: number }[] => {
    const own = read.valueIn(gl);
    const other = read.otherThan(own, seen.commonBeside(own));
    const edit = other === undefined ? null : callsThatSet(gl, read.name, other);
    const undo = edit?.length ? callsThatRestore(gl, read.name, own) : null;
    const item = edit?.length ? read.itemIn(gl) : undefined;
    if (!edit || !undo || !item) return [];
    const { name, value, setBy } = itemSetting(item);
    const alike = seen.countOf(own);
    const suspect: RankedSuspect = {
      name,
      value,
      setBy: setBy === null ? null : origins.at(setBy),
      verdict: 'untested',
      edit: edit.join('; '),
      alike,
      undo: undo.join('; '),
    };
    // State that only has its default is less likely to meet a fault.
    return [{ suspect, score: (item.isDefault ? 1 : read.weight) * (1.3 - alike / (rightDraws + 1)) }];
  };
  const ranked = atDraw((gl) => reads.flatMap((read, i) => scored(gl, read, counts[i])), countValues) ?? [];
  ranked.sort((x, y) => y.score - x.score);
  return {
    suspects: ranked.slice(0, MOST_SUSPECTS).map(({ suspect }) => suspect),
    rightDraws,
    samplesTextures: textures.size > 0,
  };
}
