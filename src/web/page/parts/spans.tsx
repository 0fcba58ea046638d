// A line of the debugger's text. Whatever a trace says becomes a text node, and nothing else.
import type { Line, TextSpan } from '../../../debugger/text/line.js';

interface SpansProps {
  readonly text: Line;
  /** Makes a link of each call that the text names. */
  readonly onCall?: (call: number) => void;
}

const CALL_MENTION = /(\bcall \d+|(?<![\w&])#\d+\b)/;

export function Swatch({ color }: { readonly color: readonly number[] }) {
  return <span className="swatch" style={{ background: `rgb(${color.slice(0, 3).join(' ')})` }} />;
}

export function CallLink({
  call,
  text = `call ${call}`,
  onCall,
}: {
  readonly call: number;
  readonly text?: string;
  readonly onCall: (call: number) => void;
}) {
  return (
    <a
      href={`#call=${call}`}
      tabIndex={-1}
      onClick={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onCall(call);
      }}
    >
      {text}
    </a>
  );
}

function Span({ text, tone, onCall }: TextSpan & Pick<SpansProps, 'onCall'>) {
  if (typeof tone === 'number') return <Swatch color={[0, 8, 16].map((shift) => (tone >> shift) & 255)} />;
  if (!onCall) return <span className={tone}>{text}</span>;
  const part = (piece: string, at: number) =>
    at % 2 === 0 ? piece : <CallLink key={at} call={Number(piece.replace(/\D/g, ''))} onCall={onCall} />;
  return <span className={tone}>{text.split(CALL_MENTION).map(part)}</span>;
}

export function Spans({ text, onCall }: SpansProps) {
  return text.map((span, at) => <Span key={at} {...span} onCall={onCall} />);
}
