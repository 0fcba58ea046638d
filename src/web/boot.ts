// The page's side of starting: its data, its root and its worker.
import { hasSimd } from '../wasm/simd-support.js';
import { chosenStart } from './document.js';
import { takeWorker } from './early-worker.js';
import { ELEMENT_IDS, type PageSource, type PageStart } from './start.js';

const NO_SIMD =
  'This browser has no WebAssembly SIMD, so a much slower rasterizer draws the same pixels. A current Chrome, Firefox or Safari has it.';

export const rootElement = (): HTMLElement => document.getElementById(ELEMENT_IDS.root) as HTMLElement;

/** In the document, an embedded source names its element, and a served one has a relative address. */
function resolved(source: PageSource | null): PageSource | null {
  if (source?.kind === 'served') return { ...source, url: new URL(source.url, location.href).href };
  if (source?.kind !== 'embedded') return source;
  return { ...source, packed: document.getElementById(ELEMENT_IDS.trace(source.packed))?.textContent ?? '' };
}

function forThisBrowser(start: PageStart): PageStart {
  if (hasSimd()) return start;
  const warnings = [NO_SIMD, ...(start.warnings ?? [])];
  return { ...start, warnings, options: { ...start.options, rasterizer: 'scalar' } };
}

/** It can be posted to the worker, where `mountSource` opens its source. */
export function readStart(): PageStart {
  const start = chosenStart() as PageStart;
  return forThisBrowser({ ...start, source: resolved(start.source) });
}

/** For a file that was dropped or picked. The options of a page that was written for dropping apply to it. */
export function droppedStart(file: File): PageStart {
  const { source, options } = chosenStart() as PageStart;
  return forThisBrowser({ source: { kind: 'dropped', name: file.name, file }, options: source ? {} : options });
}

/** Runs `worker.ts`. Each trace gets a worker of its own, so that ending one frees all its memory. */
export async function startWorker(): Promise<Worker> {
  try {
    return await takeWorker();
  } catch (cause) {
    throw new Error('This file is damaged, or was cut short: its engine cannot be unpacked.', { cause });
  }
}
