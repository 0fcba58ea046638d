// The page: it shows the start's picture, or that of a dropped trace.
import { useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { describeError } from '../support/errors.js';
import { droppedStart, readStart, rootElement, startWorker } from './boot.js';
import type { WorkerAnswer } from './worker.js';

function Picture({ answer }: { readonly answer: WorkerAnswer }) {
  if ('failure' in answer) return <p role="alert">{answer.failure}</p>;
  const { width, height, data, digest } = answer;
  const draw = (canvas: HTMLCanvasElement | null): void => {
    const opaque = Uint8ClampedArray.from(data, (value, at) => (at % 4 === 3 ? 255 : value));
    canvas?.getContext('2d')?.putImageData(new ImageData(opaque, width, height), 0, 0);
  };
  return <canvas ref={draw} width={width} height={height} data-digest={digest} />;
}

function Page() {
  const [start, setStart] = useState(readStart);
  const [answer, setAnswer] = useState<WorkerAnswer>();
  useEffect(() => {
    if (!start.source) return;
    const started = startWorker();
    started.then(
      (worker) => {
        worker.onmessage = ({ data }) => setAnswer(data);
        worker.postMessage(start);
      },
      (error) => setAnswer({ failure: describeError(error) }),
    );
    return () => void started.then((worker) => worker.terminate());
  }, [start]);
  return (
    <main>
      {[start.note, ...(start.warnings ?? [])].map((text) => text && <p key={text}>{text}</p>)}
      <input type="file" onChange={({ target }) => target.files?.[0] && setStart(droppedStart(target.files[0]))} />
      {answer && <Picture answer={answer} />}
    </main>
  );
}

createRoot(rootElement()).render(<Page />);
