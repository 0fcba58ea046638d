// The worker's entry: its first message opens the trace, and each later one is a request.
import { platform } from '../support/platform.js';
import { PageEngine } from './engine/page-engine.js';
import { failureText } from './failure-text.js';
import { mountSource } from './mount-source.js';
import type { Place } from './place.js';
import type { PageRequest, WorkerMessage } from './protocol.js';
import type { PageSource, PageStart } from './start.js';

interface Opening {
  readonly start: PageStart & { readonly source: PageSource };
  readonly place: Place | null;
}

const post = (message: WorkerMessage): void => postMessage(message);

async function serve({ start, place }: Opening): Promise<never> {
  const requests: PageRequest[] = [];
  let wake = (): void => {};
  self.onmessage = ({ data }: MessageEvent<PageRequest>) => {
    requests.push(data);
    wake();
  };
  const engine = new PageEngine(await mountSource(start.source), start, place, post);
  for (;;) {
    for (const request of requests.splice(0)) engine.receive(request);
    const rest = engine.work();
    await new Promise<void>((resolve) => {
      wake = resolve;
      if (rest === 0) platform.nextTurn().then(resolve);
      else if (rest < Infinity) setTimeout(resolve, rest);
    });
  }
}

self.onmessage = ({ data }: MessageEvent<Opening>) =>
  serve(data).catch((error) => post({ kind: 'failure', text: failureText(error) }));
