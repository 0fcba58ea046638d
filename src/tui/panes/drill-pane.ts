// A list whose entries open, each to a list of its own.
import type { Command } from '../model/keys.js';
import { ListPane } from './list-pane.js';
import type { Place } from './pane.js';

export abstract class DrillPane<Entry, Item = never> extends ListPane<Item> {
  private openKey: string | undefined;

  /** By the keys of their rows. */
  protected abstract entries(place: Place): ReadonlyMap<string, Entry>;

  /** Undefined also while the cursor stands where the entry does not exist. */
  protected opened(place: Place): Entry | undefined {
    return this.openKey === undefined ? undefined : this.entries(place).get(this.openKey);
  }

  override handle(command: Command, place: Place): boolean {
    const { name, amount } = command;
    const key = this.topicOf(place);
    if (key && (name === 'cancel' || (name === 'horizontal' && amount < 0))) {
      this.openKey = undefined;
      this.select(key, place);
    } else if (!key && (name === 'open' || (name === 'horizontal' && amount > 0)))
      this.openKey = this.selection(place)?.key;
    else return super.handle(command, place);
    return true;
  }

  protected override topicOf(place: Place): string {
    return (this.opened(place) && this.openKey) ?? '';
  }
}
