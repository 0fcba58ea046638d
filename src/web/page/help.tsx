// The debugger's table of keys.
import { BINDINGS, type CommandName, SECTIONS } from '../../debugger/keys.js';
import { UNUSED_COMMANDS } from './keyboard.js';
import { Dialog } from './parts/dialog.js';

const USED = Object.entries(BINDINGS).filter(
  ([name, { paired }]) => !paired && !UNUSED_COMMANDS.includes(name as CommandName),
);

/** Ctrl with a letter stays the browser's. */
const withoutControlKeys = (help: string): string => help.replace(/ \(also \^.*\)/, '');

export function Help({ onClose }: { readonly onClose: () => void }) {
  return (
    <Dialog label="Keys" className="help" onClose={onClose}>
      <form method="dialog">
        <h2>Keys</h2>
        <button type="submit" className="button">
          Close
        </button>
      </form>
      <p className="dim">Everything shows the moment after the current call. Tab moves between the controls.</p>
      <div className="columns">
        {SECTIONS.map((title) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {USED.filter(([, { section }]) => section === title).map(([name, { label, help }]) => (
                <div key={name}>
                  <dt>{label}</dt>
                  <dd>{withoutControlKeys(help)}</dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
