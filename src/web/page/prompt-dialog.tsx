// Asks for the text that a command needs.
import { type FormEvent, useState } from 'react';
import type { PagePrompt, SendRequest } from '../protocol.js';
import { Dialog } from './parts/dialog.js';

interface PromptDialogProps {
  readonly prompt: PagePrompt;
  /** The worker edits the text until the dialog shows, so that waits until no key is on its way. */
  readonly isCurrent: boolean;
  readonly send: SendRequest;
}

export function PromptDialog({ prompt, isCurrent, send }: PromptDialogProps) {
  const [phase, setPhase] = useState<'waiting' | 'open' | 'answered'>('waiting');
  if (phase === 'waiting' && isCurrent) setPhase('open');
  if (phase !== 'open') return null;
  const answer = (text: string | null): void => {
    setPhase('answered');
    send({ kind: 'answer', text });
  };
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    answer(String(new FormData(event.currentTarget).get('text')));
  };
  const placeCaret = ({ currentTarget: input }: FormEvent<HTMLInputElement>): void =>
    input.setSelectionRange(prompt.isSelected ? 0 : input.value.length, input.value.length);
  return (
    <Dialog label={prompt.label} className="prompt" onClose={() => answer(null)}>
      <form onSubmit={submit}>
        <label>
          {prompt.label}
          <input name="text" defaultValue={prompt.text} onFocus={placeCaret} autoComplete="off" spellCheck={false} />
        </label>
        <span className="dim">{prompt.examples && `Such as ${prompt.examples}`}</span>
        <button type="button" className="button" onClick={() => answer(null)}>
          Cancel
        </button>
        <button type="submit" className="button primary">
          OK
        </button>
      </form>
    </Dialog>
  );
}
