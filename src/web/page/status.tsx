// Progress, or else the message about the last command.
import { type Line, plainText } from '../../debugger/text/line.js';
import type { PageScreen, SendRequest } from '../protocol.js';
import { Spans } from './parts/spans.js';

export function Progress({ label, share }: { readonly label: string; readonly share?: number }) {
  return (
    <label className="progress">
      {label}… <progress value={share || undefined} />
    </label>
  );
}

interface StatusProps {
  readonly message: Line | null;
  readonly progress: PageScreen['progress'];
  readonly send: SendRequest;
}

export function Status({ message, progress, send }: StatusProps) {
  return (
    <div className="status" role="status">
      {progress ? (
        <p>
          <Progress {...progress} />
          {progress.canCancel && (
            <button type="button" className="button" onClick={() => send({ kind: 'key', key: 'escape' })}>
              Cancel
            </button>
          )}
        </p>
      ) : (
        message && (
          <p key={plainText(message)} className={message[0]?.tone === 'error' ? undefined : 'passing'}>
            <span>
              <Spans text={message} />
            </span>
          </p>
        )
      )}
    </div>
  );
}
