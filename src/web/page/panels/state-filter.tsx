// Narrows the state to the names or groups that hold some words.
import { useState } from 'react';
import type { SendRequest } from '../../protocol.js';

export function StateFilter({ filter, send }: { readonly filter: string; readonly send: SendRequest }) {
  // The worker's echo lags behind the typing.
  const [typed, setTyped] = useState<string | null>(null);
  const change = (text: string): void => {
    setTyped(text);
    send({ kind: 'filter', text });
  };
  return (
    <input
      type="search"
      aria-label="Filter the state"
      placeholder="Filter"
      spellCheck={false}
      value={typed ?? filter}
      onChange={({ target }) => change(target.value)}
      onBlur={() => setTyped(null)}
    />
  );
}
