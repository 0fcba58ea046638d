// The page without a trace: before one is dropped, or after one has failed.
import { Logo } from './parts/icon.js';

interface WelcomeProps {
  readonly note?: string;
  readonly failure?: string;
  readonly onOpen: (file: File) => void;
}

export function Welcome({ note, failure, onOpen }: WelcomeProps) {
  return (
    <main className="welcome">
      <Logo />
      <h1>{failure ? 'The trace cannot be shown' : 'Drop a trace here'}</h1>
      {failure && (
        <p role="alert" className="error">
          {failure}
        </p>
      )}
      {note && <p>{note}</p>}
      <p className="dim">
        glrewind replays an apitrace recording of OpenGL in this page. Nothing leaves your computer.
      </p>
      <label className="button primary">
        {failure ? 'Choose another trace…' : 'Choose a trace…'}
        <input className="unseen" type="file" onChange={({ target }) => target.files?.[0] && onOpen(target.files[0])} />
      </label>
    </main>
  );
}
