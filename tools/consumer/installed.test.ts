// check-install.mjs type-checks and runs this in a project that has the package installed.
import { checkTrace, openTrace, type Picture } from 'glrewind';
import 'glrewind/vitest';
import { expect, test } from 'vitest';

const sample = 'node_modules/glrewind/traces/bugs.trace';

test('the library', () => {
  const trace = openTrace(sample);
  trace.seekFrame(-1);
  const picture: Picture = trace.pixels();
  // @ts-expect-error A call's number is no string, so the types are real.
  expect(() => trace.seek('1')).toThrow('whole number');
  trace.close();
  expect(picture.width).toBe(640);
  expect(checkTrace(sample).passed).toBe(false);
});

test('the matcher', async () => {
  await expect(sample).toMatchBaseline({ dir: 'baselines' });
  await expect(sample).toMatchBaseline({ dir: 'baselines', only: ['pictures'] });
});
