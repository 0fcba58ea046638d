// Follows the state from frame to frame: only what differs from its default, by GL name.

import { arrayObjectItems } from '../../state/arrays/array-object-items.js';
import { withGivenCurrentValues } from '../../state/arrays/last-element.js';
import { assemblyProgramItems } from '../../state/assembly-programs/state-items.js';
import { holdsDefault } from '../../state/dump.js';
import { framebufferItems } from '../../state/framebuffers/state-items.js';
import { type AnyVariable, type Context, STATE_VARIABLES, type StateItem, type ValueType } from '../../state/index.js';
import { bufferItems, listItems } from '../../state/object-items.js';
import { glslItems } from '../../state/programs/state-items.js';
import { instancesShown, sameValue } from '../../state/table.js';
import { usedTextures } from '../../state/textures/listing.js';
import { oncePerContents } from '../../state/textures/object.js';
import { sharedPaletteItems, textureItems } from '../../state/textures/state-items.js';
import { Digest } from './digest.js';
import type { StoredChange, StoredValue } from './model.js';

/** A longer value is kept as a digest. */
export const MOST_NUMBERS = 4;

/** What one object adds to the digest of a name such as GL_TEXTURE_IMAGE. */
interface ObjectDigest {
  readonly name: string;
  readonly words: readonly [number, number];
  readonly setBy: number;
}

interface Sum {
  low: number;
  high: number;
  setBy: number;
}

/** Without GL_ERROR, since errors are recorded separately. */
export function trackedVariables(): AnyVariable[] {
  return STATE_VARIABLES.filter(
    (variable) =>
      variable.type !== 'opaque' &&
      !variable.spec.alias &&
      !variable.spec.implementation &&
      variable.spec.name !== 'GL_ERROR',
  );
}

/** Floats count with 32 bits, so that it does not matter how precisely a release holds them. */
function storedValue(value: unknown, type: ValueType): NonNullable<StoredValue> {
  if (typeof value === 'string') return value;
  const given = (Array.isArray(value) ? value : [value]).map((each) => (type === 'mask' ? each | 0 : Number(each)));
  const numbers = given.map(given.every((each) => each === (each | 0)) ? (each) => each | 0 : Math.fround);
  if (numbers.length > 0 && numbers.length <= MOST_NUMBERS && numbers.every(Number.isFinite))
    return numbers.map((each) => each + 0);
  return numbers.reduce((digest, each) => digest.number(each), new Digest()).hex;
}

function digestsOf(items: Iterable<StateItem>): ObjectDigest[] {
  return [...items]
    .filter((item) => !item.isDefault)
    .map(({ name, value, type, setBy }) => {
      const { hex } = new Digest().text(name).text(String(storedValue(value, type)));
      const word = (at: number): number => Number.parseInt(hex.slice(at, at + 8), 16);
      return { name: name.slice(0, name.indexOf('[')), words: [word(0), word(8)], setBy };
    });
}

export class StateTracker {
  private readonly variables = trackedVariables();
  private readonly variableValues: StoredValue[] = [];
  private objectValues = new Map<string, StoredChange>();
  private readonly digestsOfTexture = oncePerContents((texture) => digestsOf(textureItems(texture)));

  /** The changes since the previous call, sorted by name. With no context there are none. */
  changes(gl: Context | null): StoredChange[] {
    if (gl === null) return [];
    const variables = withGivenCurrentValues(gl, () => this.variableChanges(gl));
    return [...variables, ...this.objectChanges(gl)].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  private variableChanges(gl: Context): StoredChange[] {
    const changes: StoredChange[] = [];
    for (const variable of this.variables) {
      for (let instance = 0, count = instancesShown(gl, variable); instance < count; instance++) {
        const at = variable.slot + instance;
        const held = gl.get(variable, instance);
        const value = holdsDefault(gl, variable, instance, held) ? null : storedValue(held, variable.type);
        if (!sameValue(value, this.variableValues[at] ?? null))
          changes.push({ name: variable.name(instance), value, setBy: gl.writerOf(variable, instance) });
        this.variableValues[at] = value;
      }
    }
    return changes;
  }

  /** A sum does not depend on the order in which a release lists the objects. */
  private objectSums(gl: Context): Map<string, Sum> {
    const others = digestsOf([
      ...sharedPaletteItems(gl),
      ...listItems(gl),
      ...bufferItems(gl),
      ...framebufferItems(gl),
      ...glslItems(gl),
      ...assemblyProgramItems(gl),
      ...arrayObjectItems(gl),
    ]);
    const sums = new Map<string, Sum>();
    for (const digests of [...usedTextures(gl).map((texture) => this.digestsOfTexture(texture)), others]) {
      for (const { name, words, setBy } of digests) {
        const sum = sums.get(name) ?? { low: 0, high: 0, setBy };
        sum.low = (sum.low + words[0]) | 0;
        sum.high = (sum.high + words[1]) | 0;
        sum.setBy = Math.max(sum.setBy, setBy);
        sums.set(name, sum);
      }
    }
    return sums;
  }

  private objectChanges(gl: Context): StoredChange[] {
    const before = this.objectValues;
    const now = new Map<string, StoredChange>();
    for (const [name, { low, high, setBy }] of this.objectSums(gl))
      now.set(name, { name, value: new Digest().word(low).word(high).hex, setBy });
    this.objectValues = now;
    const gone = [...before.keys()].filter((name) => !now.has(name)).map((name) => ({ name, value: null }));
    return [...gone, ...[...now.values()].filter(({ name, value }) => before.get(name)?.value !== value)];
  }
}
