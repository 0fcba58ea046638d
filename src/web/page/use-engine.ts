// The worker, as React sees it: the latest screen, and a way to ask for another.
import { useCallback, useEffect, useRef, useState } from 'react';
import { describeError } from '../../support/errors.js';
import { startWorker } from '../boot.js';
import { placeOf } from '../place.js';
import type { PageScreen, SendRequest, WorkerMessage } from '../protocol.js';
import type { PageStart } from '../start.js';

interface EngineLink {
  readonly screen: PageScreen | null;
  readonly failure: string | null;
  /** Whether the screen has seen every request. */
  readonly isCurrent: boolean;
  readonly send: SendRequest;
}

const DOWNLOAD_LIFETIME = 60_000;

function download(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME);
}

export function useEngine(start: PageStart): EngineLink {
  const [screen, setScreen] = useState<PageScreen | null>(null);
  const [failure, setFailure] = useState<string | null>(null);
  const [sent, setSent] = useState(0);
  const worker = useRef<Worker>(null);

  useEffect(() => {
    const receive = ({ data }: MessageEvent<WorkerMessage>): void => {
      if (data.kind === 'screen') setScreen((last) => ({ ...last, ...data.changes }) as PageScreen);
      else if (data.kind === 'download') download(data.name, data.content);
      else setFailure(data.text);
    };
    const started = startWorker().then(
      (created) => {
        created.onmessage = receive;
        created.onerror = ({ message }) => setFailure(`The engine has stopped: ${message ?? 'it could not start'}`);
        created.postMessage({ start, place: placeOf(location.hash) });
        worker.current = created;
        return created;
      },
      (error) => setFailure(describeError(error)),
    );
    return () => void started.then((created) => created?.terminate());
  }, [start]);

  const send = useCallback<SendRequest>((request) => {
    if (!worker.current) return;
    worker.current.postMessage(request);
    setSent((count) => count + 1);
  }, []);

  return { screen, failure, isCurrent: screen?.taken === sent, send };
}
