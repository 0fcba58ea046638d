// What the reader should know first: the author's note, and anything amiss with the trace or the browser.
interface NotesProps {
  readonly note?: string;
  readonly trimNote?: string;
  readonly warnings?: readonly string[];
  readonly failure: string | null;
}

export function Notes({ note, trimNote, warnings = [], failure }: NotesProps) {
  return (
    <div className="notes">
      {note && (
        <p role="note" className="note">
          <b>Note</b> {note}
        </p>
      )}
      {trimNote && <p className="dim">{trimNote}</p>}
      {warnings.map((text) => (
        <p key={text} role="note" className="warning">
          {text}
        </p>
      ))}
      {failure && (
        <p role="alert" className="error">
          {failure}
        </p>
      )}
    </div>
  );
}
