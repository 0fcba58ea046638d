// Makes an edit, as the command line's flags do.

import { type FormEvent, useState } from 'react';
import type { Edit } from '../../../replay/edits/edit.js';
import type { SendRequest } from '../../protocol.js';
import { commandHandlers } from '../commands.js';
import { Menu } from '../parts/choice.js';

const KINDS: Readonly<Record<Edit['kind'], { readonly title: string; readonly example: string }>> = {
  with: { title: 'Draw with', example: 'glDisable(GL_CULL_FACE)' },
  replace: { title: 'Replace by', example: 'glDepthFunc(GL_LEQUAL)' },
  skip: { title: 'Skip', example: '' },
};

interface EditFormProps {
  readonly call: number;
  /** The present edits, as a command line takes them. */
  readonly flags: string;
  readonly send: SendRequest;
}

export function EditForm({ call, flags, send }: EditFormProps) {
  const [kind, setKind] = useState<Edit['kind']>('with');
  const run = commandHandlers(send);
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const fields = new FormData(event.currentTarget);
    const calls = String(fields.get('calls') || call);
    send({ kind: 'edit', edit: kind, argument: kind === 'skip' ? calls : `${calls}: ${fields.get('text')}` });
  };
  return (
    <div className="edit-form">
      <p className="dim">
        Ask “what if”: the picture is drawn again, and the trace stays as it is. The pencil beside a value in State
        changes that value.
      </p>
      <div className="toolbar">
        <button type="button" className="button" onClick={run('edit')}>
          Skip this call
        </button>
        <button type="button" className="button" onClick={run('replace')}>
          Change its arguments…
        </button>
      </div>
      <form className="toolbar" aria-label="Add an edit" onSubmit={submit}>
        <input
          name="calls"
          className="short"
          aria-label="Calls"
          title="Calls, as in 362 or 300-400"
          placeholder={String(call)}
          autoComplete="off"
        />
        <Menu
          label="Kind of edit"
          values={Object.keys(KINDS) as Edit['kind'][]}
          value={kind}
          titleOf={(each) => KINDS[each].title}
          onChange={setKind}
        />
        {kind !== 'skip' && (
          <input
            name="text"
            aria-label="Calls to run"
            placeholder={KINDS[kind].example}
            required
            autoComplete="off"
            spellCheck={false}
          />
        )}
        <button type="submit" className="button primary">
          Add
        </button>
      </form>
      {flags && (
        <p className="dim">
          On the command line: <code className="flags">{flags}</code>
        </p>
      )}
    </div>
  );
}
