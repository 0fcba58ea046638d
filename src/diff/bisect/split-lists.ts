// No driver can stop within a display list. So the lists that one call runs are compiled in pieces, and it calls those.
import { type StagedTrace, StagedWriter } from '../../drivers/staged-trace.js';
import { effectsOf } from '../../replay/binding.js';
import { parseCalls } from '../../replay/edits/added-calls.js';
import { OUTSIDE } from '../../state/immediate.js';
import type { CallRecord } from '../../trace/call.js';
import { numberOf } from '../../trace/record-call.js';
import type { BisectionSetup } from './setup.js';

export interface SplitTrace extends StagedTrace {
  /** By the call that runs a piece: the user's number of the draw that was compiled into it. */
  readonly listCalls: ReadonlyMap<number, number>;
  /** The new number of a call; for the one that was split, that of its last piece. */
  numberOf(call: number): number;
}

interface ListPiece {
  /** The first call that was compiled into it, and the last. */
  readonly first: number;
  last: number;
}

/** Above any name that a driver hands out. */
const PIECE_NAMES = 1 << 30;

/** In the order in which they run, with the calls of nested lists in their place. */
function piecesRunBy(
  setup: BisectionSetup,
  { path }: StagedTrace,
  call: number,
): { pieces: ListPiece[]; cuts: Set<number> } {
  const cuts = new Set<number>();
  const executed: number[] = [];
  setup.replay(path, ({ driver }) => {
    let [cutsNext, lastDepth] = [true, 0];
    driver.run([], call - 1);
    const list = (): void => {
      cutsNext = true;
    };
    driver.run(
      [
        {
          list,
          listCall: (gl, { name, callNo }, _list, depth) => {
            const { draws, primitive } = effectsOf(name);
            const startsDraw = gl.immediate.mode === OUTSIDE && (primitive === 'begin' || draws !== null);
            if (cutsNext || startsDraw || draws === 'lists' || depth !== lastDepth) cuts.add(callNo);
            if (draws !== 'lists') executed.push(callNo);
            [cutsNext, lastDepth] = [draws !== null, depth];
            return false;
          },
        },
      ],
      call,
    );
  });
  const pieces: ListPiece[] = [];
  for (const each of executed) {
    if (cuts.has(each)) pieces.push({ first: each, last: each });
    else pieces[pieces.length - 1].last = each;
  }
  return { pieces, cuts };
}

const callOfPiece = (first: number): string => `glCallList(${PIECE_NAMES + first});`;

/** Each draw stays in a list, where a driver may treat it differently, and client data is read when it was before. */
export function splitLists(setup: BisectionSetup, trace: StagedTrace, call: number, last: number): SplitTrace {
  const { pieces, cuts } = piecesRunBy(setup, trace, call);
  const listCalls = new Map<number, number>();
  const numbers = new Int32Array(last + 1);
  const staged = setup.replay(trace.path, ({ reader }) =>
    StagedWriter.write(setup.pathOf('split'), reader.header, (writer) => {
      /** By thread. */
      const openLists = new Map<number, { name: number; mode: number; pieces: number[] }>();
      const copy = (record: CallRecord): void => {
        const { no, thread, signature, args } = record;
        const origin = trace.origins.at(no);
        const add = (text: string): void => {
          for (const added of parseCalls(text, 'a piece of a list')) writer.add(added, origin, thread);
        };
        const { compiles } = effectsOf(signature.name);
        const open = openLists.get(thread);
        if (open && cuts.has(no)) {
          add(`glEndList(); glNewList(${PIECE_NAMES + no}, ${open.mode})`);
          open.pieces.push(no);
        }
        if (no !== call) writer.add(record, origin);
        for (const piece of no === call ? pieces : []) {
          add(callOfPiece(piece.first));
          listCalls.set(writer.last, trace.origins.at(piece.last));
        }
        if (compiles === 'begin' && !open)
          openLists.set(thread, { name: numberOf(args[0]), mode: numberOf(args[1]), pieces: [] });
        else if (compiles === 'end') {
          if (open?.pieces.length)
            add(`glNewList(${open.name}, GL_COMPILE); ${open.pieces.map(callOfPiece).join('')} glEndList()`);
          openLists.delete(thread);
        }
        numbers[no] = writer.last;
      };
      for (let next = reader.next(); next && next.no <= last; next = reader.next()) copy(next.toRecord());
    }),
  );
  return { ...staged, listCalls, numberOf: (old) => numbers[old] ?? old };
}
