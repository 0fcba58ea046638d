// Follows each name from the call that makes it, and reports those that are left when their contexts end.
import { hearing, type ReplayListener } from '../../replay/listener.js';
import type { Replayer } from '../../replay/replayer.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { type ContextSlot, IMPLIED } from '../../replay/window-system/window-system.js';
import type { NameUse, ObjectKind } from '../../state/effects.js';
import type { Shared } from '../../state/shared.js';
import type { BacktraceFrame, Call } from '../../trace/call.js';
import { namesIn } from '../named-objects.js';
import { playWholeTrace } from '../whole-trace.js';
import type { Leak, LeakReport } from './leak-report.js';
import { isUnshared, LEAK_KINDS, liveObjects } from './live-objects.js';

type Origin = Pick<Leak, 'call' | 'function' | 'frame' | 'backtrace'>;

interface KnownName {
  readonly kind: ObjectKind;
  readonly name: number;
  readonly origin: Origin;
  /** Whether it is taken for certain, even if no object was ever bound to it. */
  readonly isReserved: boolean;
}

/** A share group, or a context for what it does not share. */
type Owner = Shared | ContextSlot;

const keyOf = (kind: ObjectKind, name: number): string => `${kind} ${name}`;

function frameText({ module, function: name, file, line }: BacktraceFrame): string {
  const place = file ? `${file}${line ? `:${line}` : ''}` : module;
  return [name, place].filter(Boolean).join(' at ');
}

class LeakFinder {
  readonly listener: ReplayListener = {
    error: () => {
      this.failedAt = this.replayer.callNo;
    },
    afterCall: (call) => this.afterCall(call),
    nextHeard: hearing(),
  };
  private readonly leaks: Leak[] = [];
  private readonly known = new Map<Owner, Map<string, KnownName>>();
  /** By call number, for lists: one call can make a whole range, and each list knows its maker. */
  private readonly listOrigins = new Map<number, Origin>();
  /** With the handles of each one's contexts. */
  private owners = new Map<Owner, string[]>();
  private failedAt = -1;

  constructor(private readonly replayer: Replayer) {}

  finish(): LeakReport {
    this.followContexts();
    for (const [owner, contexts] of this.owners) this.report(owner, contexts, null);
    const { frames, windowSystem } = this.replayer;
    const contexts = [...windowSystem.contexts.keys()].filter((handle) => handle !== IMPLIED).map(String);
    return { frames, leaks: this.leaks.sort((a, b) => a.call - b.call || a.name - b.name), contexts };
  }

  private afterCall(call: Call): void {
    const { effects, current } = this.replayer;
    const { names, window, onlyAsks, draws } = effects;
    // A trace that makes no context gets one at its first call.
    if (window === 'setUp' || window === 'makeCurrent' || (current && !this.owners.has(current.slot)))
      this.followContexts();
    if (!current || onlyAsks || draws !== null || this.failedAt === call.no) return;
    if (window === 'font' || (names?.kind === 'list' && names.action !== 'delete' && names.as !== 'base'))
      this.listOrigins.set(call.no, this.originOf(call));
    else if (names && names.kind !== 'list')
      this.follow(call, names, isUnshared(names.kind) ? current.slot : current.slot.shared);
  }

  private follow(call: Call, use: NameUse, owner: Owner): void {
    const { kind, action } = use;
    const known = this.known.get(owner) ?? new Map<string, KnownName>();
    this.known.set(owner, known);
    let origin: Origin | undefined;
    for (const name of namesIn(call, use)) {
      const key = keyOf(kind, name);
      if (action === 'delete') known.delete(key);
      else if (name > 0 && (action === 'make' || !known.has(key))) {
        origin ??= this.originOf(call);
        const isReserved = kind !== 'program' && (action === 'make' || isUnshared(kind));
        known.set(key, { kind, name, origin, isReserved });
      }
    }
  }

  private originOf(call: Call): Origin {
    const backtrace = call.toRecord().backtrace?.map(frameText) ?? [];
    return { call: call.no, function: call.signature.name, frame: this.replayer.frames, backtrace };
  }

  private followContexts(): void {
    const owners = new Map<Owner, string[]>();
    for (const slot of this.replayer.windowSystem.liveContexts()) {
      for (const owner of [slot, slot.shared]) owners.set(owner, [...(owners.get(owner) ?? []), String(slot.handle)]);
    }
    for (const [owner, contexts] of this.owners) {
      if (!owners.has(owner)) this.report(owner, contexts, this.replayer.callNo);
    }
    this.owners = owners;
  }

  private report(owner: Owner, contexts: readonly string[], until: number | null): void {
    const known = this.known.get(owner) ?? new Map<string, KnownName>();
    this.known.delete(owner);
    for (const [space, name, { kind, bytes, madeBy = -1 }] of 'handle' in owner ? [] : liveObjects(owner)) {
      const unknown = { call: madeBy, function: '', frame: 0, backtrace: [] };
      const origin = known.get(keyOf(space, name))?.origin ?? this.listOrigins.get(madeBy) ?? unknown;
      known.delete(keyOf(space, name));
      this.leaks.push({ kind, name, ...origin, contexts, until, bytes });
    }
    for (const { kind, name, origin, isReserved } of known.values()) {
      if (isReserved) this.leaks.push({ kind: LEAK_KINDS[kind], name, ...origin, contexts, until, bytes: 0 });
    }
  }
}

/** It draws nothing. */
export function* traceLeaks(timeline: Timeline): Job<LeakReport> {
  const finder = new LeakFinder(timeline.probe.replayer);
  yield* playWholeTrace(timeline, finder.listener, false);
  return finder.finish();
}
