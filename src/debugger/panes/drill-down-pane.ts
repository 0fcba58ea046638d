// A list whose entries open, each to a list of its own.
import type { Command } from '../keys.js';
import { ListPane } from './list-pane.js';
import type { PaneContext } from './pane.js';

export abstract class DrillDownPane<Entry, Item = never> extends ListPane<Item> {
  private openKey: string | undefined;

  /** By the keys of their rows. */
  protected abstract entries(context: PaneContext): ReadonlyMap<string, Entry>;

  /** Undefined also while the cursor stands where the entry does not exist. */
  opened(context: PaneContext): Entry | undefined {
    return this.openKey === undefined ? undefined : this.entries(context).get(this.openKey);
  }

  override handle(command: Command, context: PaneContext): boolean {
    const { name, amount } = command;
    const key = this.topicOf(context);
    if (key && (name === 'cancel' || (name === 'horizontal' && amount < 0))) {
      this.openKey = undefined;
      this.select(key, context);
    } else if (!key && (name === 'open' || (name === 'horizontal' && amount > 0)))
      this.openKey = this.selection(context)?.key;
    else return super.handle(command, context);
    return true;
  }

  protected override topicOf(context: PaneContext): string {
    return (this.opened(context) && this.openKey) ?? '';
  }
}
