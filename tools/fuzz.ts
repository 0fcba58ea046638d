// Feeds damaged files to the parsers and wild calls to the dispatcher. Anything but a clear refusal is a failure.
// Usage: npx tsx tools/fuzz.ts [--cases N] [--first N] [--out FOLDER] [TARGET...]

import { mkdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { assembly } from './fuzz/assembly.js';
import { dispatcher } from './fuzz/dispatcher.js';
import { glsl } from './fuzz/glsl.js';
import { apitrace, protobuf, text } from './fuzz/parsers.js';
import { fuzz } from './fuzz/run.js';
import type { Target } from './fuzz/target.js';

const TARGETS: Readonly<Record<string, Target>> = { apitrace, text, protobuf, assembly, glsl, dispatcher };
const MOST_SECONDS = 2;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    cases: { type: 'string', default: '2000' },
    first: { type: 'string', default: '0' },
    out: { type: 'string', default: 'glrewind-out/fuzz' },
  },
});

mkdirSync(values.out, { recursive: true });
for (const name of positionals.length > 0 ? positionals : Object.keys(TARGETS)) {
  if (!Object.hasOwn(TARGETS, name))
    throw new Error(`No target is called ${name}; choose from ${Object.keys(TARGETS)}`);
  const campaign = { name, folder: values.out, firstCase: Number(values.first), cases: Number(values.cases) };
  const { accepted, refused, failures } = fuzz(TARGETS[name], { ...campaign, mostSeconds: MOST_SECONDS });
  const byOrigin = new Map(failures.map((failure) => [/^ +at .*/m.exec(failure.cause)?.[0] ?? failure.path, failure]));
  for (const { path, cause } of byOrigin.values()) console.log(`${path}: ${cause.slice(0, 900)}\n`);
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(`${name}: ${accepted} accepted, ${refused} refused, ${failures.length} failed; peak memory ${peak} MB`);
  if (failures.length > 0) process.exitCode = 1;
}
