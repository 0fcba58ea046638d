// After a change that is meant to move pixels, `npm run baselines` records these anew.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import '../../../src/vitest.js';
import { root, samplePath } from '../../helpers/cli.js';

const dir = join(root, 'test', 'baselines');

test.each(['scene', 'texenv', 'bugs', 'bugs-fixed', 'shaders', 'shaders-fixed'])(
  '%s draws what its baseline holds',
  async (name) => {
    await expect(samplePath(name)).toMatchBaseline({ dir });
  },
);
