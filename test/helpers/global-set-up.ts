import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureBuilt } from '../../tools/set-up.mjs';

/** Tests that start the command line need a dist/ that is up to date, and must leave the user's cache alone. */
export function setup() {
  ensureBuilt();
  const cache = mkdtempSync(join(tmpdir(), 'glrewind-test-cache-'));
  process.env.GLREWIND_CACHE_DIR = cache;
  return () => rmSync(cache, { recursive: true, force: true });
}
