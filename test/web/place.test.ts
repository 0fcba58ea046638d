import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fragmentOf, placeOf } from '../../src/web/place.js';

test('a link reads as it was written', () => {
  const place = {
    call: 812,
    path: [3],
    pixel: { x: 320, y: 0 },
    panel: 'pixel',
    edits: [{ kind: 'with', calls: '300-', text: 'glDisable(GL_BLEND)' }],
    before: true,
  } as const;
  expect(fragmentOf(place)).toBe('#call=812.3&pixel=320,0&panel=pixel&with=300-%3A+glDisable%28GL_BLEND%29&before=1');
  expect(placeOf(fragmentOf(place))).toMatchObject(place);
});

test('any text of an edit or a filter comes back', () => {
  const texts = fc.string({ unit: 'grapheme', minLength: 1 });
  fc.assert(
    fc.property(texts, texts, (filter, rest) => {
      const edits = [{ kind: 'replace', call: 7, text: `gl${rest}` }] as const;
      expect(placeOf(fragmentOf({ filter, edits }))).toMatchObject({ filter, edits });
    }),
    { seed: 17 },
  );
});

test('a link with no edits differs from one that says nothing of them', () => {
  expect(placeOf(fragmentOf({ call: 1, edits: [] }))?.edits).toEqual([]);
  expect(placeOf('#call=1')?.edits).toBeUndefined();
});

test('what cannot be read is left out', () => {
  expect(['', '#', '#top', '#call=-1&pixel=3&with=12&step=%'].map(placeOf)).toEqual([null, null, null, null]);
  expect(fragmentOf(placeOf('#call=5&pixel=1,&replace=x') ?? {})).toBe('#call=5');
});
