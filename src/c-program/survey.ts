// What has to be known of a whole trace before its program is written.
import type { Session } from '../replay/session.js';
import type { Context, Shared } from '../state/index.js';
import { numberOf } from '../trace/record-call.js';
import { visitExecutedCalls } from './executed-calls.js';
import { ObjectVariables } from './object-names.js';

/** Of a group of contexts that share objects, which becomes one window. */
export interface SurveyedGroup {
  draws: boolean;
  /** Names within data, a list base and a font all count on the trace's own numbers. */
  keepsListNumbers: boolean;
  readonly contexts: Set<Context>;
}

/** Numbers the groups as they come, which is the same in every replay. */
export class GroupNumbers {
  private readonly numbers = new Map<Shared, number>();

  of({ shared }: Context): number {
    if (!this.numbers.has(shared)) this.numbers.set(shared, this.numbers.size);
    return this.numbers.get(shared) as number;
  }
}

export function surveyGroups(session: Session, tick: () => void): SurveyedGroup[] {
  const numbers = new GroupNumbers();
  const groups: SurveyedGroup[] = [];
  const variables: ObjectVariables[] = [];
  visitExecutedCalls(session, {
    tick,
    call: ({ record, effects, gl }) => {
      if (!gl) return;
      const number = numbers.of(gl);
      groups[number] ??= { draws: false, keepsListNumbers: false, contexts: new Set() };
      variables[number] ??= new ObjectVariables('', false);
      const [group, { names }] = [groups[number], effects];
      group.draws ||= effects.draws !== null;
      if (effects.window === null && !effects.onlyAsks && !record.fake) group.contexts.add(gl);
      group.keepsListNumbers ||= effects.window === 'font' || names?.as === 'base' || names?.as === 'offsets';
      if (names?.kind !== 'list' || group.keepsListNumbers) return;
      if (names.action === 'make') variables[number].makeLists(numberOf(record.result), numberOf(record.args[0]));
      else variables[number].use('list', numberOf(record.args[names.position]));
      group.keepsListNumbers = variables[number].hasOwnLists;
    },
  });
  return groups;
}
