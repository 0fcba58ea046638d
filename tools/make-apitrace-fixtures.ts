// Has the real apitrace and zstd pack and dump a stream that holds every kind of value, for the tests to compare with.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DUMP_VARIANTS, EVERYTHING, snappy } from '../test/trace/apitrace/stream.js';

const fixture = (name: string): string => fileURLToPath(new URL(`../test/fixtures/apitrace/${name}`, import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'glrewind-'));
const apitrace = (...words: string[]): Buffer => execFileSync('apitrace', words, { cwd });

writeFileSync(join(cwd, 'in.trace'), snappy(EVERYTHING));
for (const name of ['snappy', 'zlib', 'brotli']) apitrace('repack', `--${name}`, 'in.trace', fixture(`${name}.trace`));
writeFileSync(fixture('zstd.trace'), execFileSync('zstd', ['-19', '-c'], { input: EVERYTHING }));
for (const [name, options] of Object.entries(DUMP_VARIANTS)) {
  writeFileSync(fixture(`${name}.dump`), apitrace('dump', ...options, 'in.trace'));
}
writeFileSync(
  fixture('snappy.info'),
  execFileSync('apitrace', ['info', '--dump-frames', 'snappy.trace'], { cwd: fixture('') }),
);
rmSync(cwd, { recursive: true });
