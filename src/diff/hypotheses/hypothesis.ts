// One thing that differs at a draw, with the way to give B's draw what A has.
import type { Device } from '../../raster/device.js';
import type { Vertices } from '../../raster/vertices.js';
import type { Context } from '../../state/index.js';
import type { DeviceOperation } from '../effect/operations.js';
import type { Candidate } from './candidate.js';
import type { Overrides } from './overrides.js';

/** It holds for any run of B, so it keeps no context. */
export interface Remedy {
  apply?(overrides: Overrides): void;
  /** Takes and gives the segment's vertices, as `pieceOf` lays them out. */
  reshape?(piece: Vertices): Vertices;
  alter?(operation: DeviceOperation): DeviceOperation;
  /** For what only B draws. */
  readonly removes?: boolean;
  /** For what only A draws. */
  insert?(gl: Context, device: Device): void;
}

export interface Hypothesis extends Remedy {
  /** As `state` names it, where it is state. */
  readonly name: string;
  /** Hypotheses with the same text are the same reason. By default it is the name with both values. */
  readonly likeness?: string;
  /** The first that a differing call explains is named. */
  readonly candidates: readonly Candidate[];
  /** Set for an attribute that only A's state reads, which any other remedy may need. */
  readonly accompanies?: boolean;
  /** Where it is made of several vertices or lines, of which the first that shows is named. */
  readonly parts?: {
    readonly count: number;
    /** Leaves the parts up to this one as they are in B. */
    after(part: number): Remedy;
    candidate(part: number): Candidate;
  };
}
