// The flags that edit a trace as it replays.
import type { Command } from 'commander';
import { type Edit, parseEdit } from '../replay/edits/edit.js';

export interface EditFlags {
  /** In the order in which they were given; undefined where there are none. */
  readonly edits?: readonly Edit[];
}

const FLAGS = [
  ['skip', '<set>', 'leave these calls out; a glEnd stands for its whole glBegin run'],
  ['with', '<edit>', "'SET: CALLS' runs text calls before each of those draws, and undoes them after"],
  ['replace', '<edit>', "'N: CALL' runs a text call in the place of call N"],
] as const;

/** Each may be repeated. */
export function addEditOptions(command: Command): Command {
  for (const [kind, value, help] of FLAGS) {
    command.option(`--${kind} ${value}`, help).on(`option:${kind}`, (argument: string) => {
      command.setOptionValue('edits', [...(command.opts<EditFlags>().edits ?? []), parseEdit(kind, argument)]);
    });
  }
  return command;
}
