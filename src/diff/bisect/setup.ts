// What every step of a bisection works with: the two sides, the slack, and a folder for traces.
import { join } from 'node:path';
import { type PairedRun, runPaired } from '../../drivers/compare-renderers.js';
import type { DriverSlack } from '../../drivers/disagreement.js';
import {
  type DriverFailure,
  optionsForStaged,
  type SnapshotRequest,
  type TraceRenderer,
} from '../../drivers/renderers.js';
import type { DriverSnapshot } from '../../drivers/snapshot-stream.js';
import { Session, type SessionOptions } from '../../replay/session.js';
import type { Pair } from '../../support/pair.js';

export type SnapshotPair = Pair<DriverSnapshot>;

/** Ends the search for a wrong draw, and starts that for the call that fails. */
export class DriverFailed extends Error {
  constructor(
    readonly failure: DriverFailure,
    /** The last call of which there was a picture. */
    readonly reached: number,
  ) {
    super(failure.how);
  }
}

export class BisectionSetup {
  readonly warnings = new Set<string>();

  constructor(
    /** The reference, and the driver. */
    readonly renderers: Pair<TraceRenderer>,
    readonly slack: DriverSlack,
    readonly options: SessionOptions,
    private readonly folder: string,
    readonly progress: (step: string, share: number) => void,
  ) {}

  pathOf(name: string): string {
    return join(this.folder, `${name}.trace`);
  }

  /** Of a staged trace. It skips drawing unless `work` says otherwise. */
  replay<T>(path: string, work: (session: Session) => T): T {
    const session = new Session(path, optionsForStaged(this.options));
    try {
      session.driver.skipping = true;
      return work(session);
    } finally {
      session.close();
    }
  }

  compare(step: string, request: SnapshotRequest, visit: (snapshots: SnapshotPair) => boolean | undefined): PairedRun {
    let visited = 0;
    this.progress(step, 0);
    return runPaired(this.renderers, request, (snapshots) => {
      this.progress(step, ++visited / request.calls.length);
      return visit(snapshots);
    });
  }
}
