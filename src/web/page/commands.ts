// The debugger's commands as click handlers.
import type { CommandName } from '../../debugger/keys.js';
import type { PaneId } from '../../debugger/layout.js';
import type { SendRequest } from '../protocol.js';

/** With a pane, that pane takes the focus and has the first say. */
export function commandHandlers(send: SendRequest, pane?: PaneId): (name: CommandName, amount?: number) => () => void {
  return (name, amount = 1) =>
    () => {
      const command = { name, amount };
      send(pane ? { kind: 'pane', pane, command } : { kind: 'command', command });
    };
}
