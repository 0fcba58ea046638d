// Chooses the trace: the page's own, or one that is dropped on it.
import { type DragEvent, useState } from 'react';
import { droppedStart, readStart } from '../boot.js';
import { Viewer } from './viewer.js';
import { Welcome } from './welcome.js';

export function App() {
  const [{ start, opening }, setOpened] = useState(() => ({ start: readStart(), opening: 0 }));
  const open = (file: File): void => {
    // A link's position is of the first trace.
    if (start.source) history.replaceState(null, '', '#');
    document.title = `${file.name} · glrewind`;
    setOpened({ start: droppedStart(file), opening: opening + 1 });
  };
  const drop = (event: DragEvent): void => {
    event.preventDefault();
    const [file] = event.dataTransfer.files;
    if (file) open(file);
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the whole page takes a drop, which has no role and no key
    <div onDragOver={(event) => event.preventDefault()} onDrop={drop}>
      {start.source ? (
        <Viewer key={opening} start={start} onOpen={open} />
      ) : (
        <Welcome note={start.note} onOpen={open} />
      )}
    </div>
  );
}
