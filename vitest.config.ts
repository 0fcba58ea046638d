import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    globalSetup: 'test/helpers/global-set-up.ts',
    setupFiles: 'src/platform/node.ts',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
