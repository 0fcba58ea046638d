// The engine takes longest to start, so the loader starts a worker while the rest still loads, and the page takes it over.
import { elementText } from './document.js';
import { ELEMENT_IDS } from './start.js';
import { scriptUrl } from './unpack.js';

/** The loader and the page are separate scripts, which share only the window. */
const shared = globalThis as { glrewindWorker?: Promise<Worker | undefined> };

const newWorker = async (): Promise<Worker> => new Worker(await scriptUrl(elementText(ELEMENT_IDS.worker)));

/** If it fails, it is forgotten, so that the page's own attempt shows why. */
export function prepareWorker(): void {
  shared.glrewindWorker ??= newWorker().then(
    (worker) => {
      worker.addEventListener('error', () => delete shared.glrewindWorker);
      return worker;
    },
    () => undefined,
  );
}

export async function takeWorker(): Promise<Worker> {
  const prepared = shared.glrewindWorker;
  delete shared.glrewindWorker;
  return (await prepared) ?? newWorker();
}
