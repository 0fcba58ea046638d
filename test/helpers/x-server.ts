// One X server for all of a file's runs of a real driver.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll } from 'vitest';

export const hasXServer = spawnSync('Xvfb', ['-help']).status === 0;

/** Call it within a `describe`. Its result gives the value for DISPLAY. */
export function useXServer(): () => string {
  let server: ReturnType<typeof spawn>;
  let display = '';
  beforeAll(async () => {
    const args = ['-displayfd', '1', '-screen', '0', '1280x1024x24', '-nolisten', 'tcp', '-noreset'];
    server = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
    display = `:${String(await once(server.stdout, 'data')).trim()}`;
  });
  afterAll(() => void server.kill());
  return () => display;
}
