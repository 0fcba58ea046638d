import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeyedLists } from '../../src/trim/keyed-lists.js';

const anyValue = fc.oneof(fc.integer({ min: -1, max: 99 }), fc.constantFrom(2 ** 31 - 1, 2 ** 31, 2 ** 40 + 5));

test('gives back what was added and replaced, also from the file', () => {
  const anyLists = fc.array(fc.tuple(fc.constantFrom(1, 1, 1, 3, 2 ** 32), fc.array(anyValue)), { minLength: 1 });
  fc.assert(
    fc.property(anyLists, anyValue, (pattern, closer) => {
      const lists = new KeyedLists(1);
      const model = new Map<number, number[]>();
      for (let i = 0, key = 0; i < 12000; i++) {
        const [step, values] = pattern[i % pattern.length];
        key += step;
        lists.add(key, values);
        model.set(
          key,
          values.filter((value) => value >= 0),
        );
      }
      const sampled = [...model].filter((_, i) => i % 97 === 0 || i > 11990);
      for (const [key, values] of sampled) {
        expect(lists.of(key)).toEqual(values);
        if (!model.has(key + 1)) expect([lists.of(key + 1), lists.upTo(key + 1)]).toEqual([[], values]);
        if (values.length === 0 || closer < 0) continue;
        lists.replaceLast(key, closer);
        expect(lists.of(key)).toEqual(values.with(-1, closer));
      }
      expect([lists.of(0), lists.upTo(0)]).toEqual([[], []]);
      lists.close();
    }),
    { seed: 1, numRuns: 12 },
  );
});
