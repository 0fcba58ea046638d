// The plain data that the library returns. Where a command prints the same as JSON, the keys are the same.
import type { CheckTotals, GlError, Mismatch, Warning } from '../inspect/check/findings.js';
import type { CallPosition, StateValue } from '../inspect/json-types.js';
import type { MeshSummary } from '../inspect/mesh/types.js';
import type { OverlayLegend } from '../inspect/overlays/legend.js';
import type { Size } from '../support/geometry.js';

/**
 * An enum is its name, a bitmask an array of names, a pointer a hex string, and a blob `{ size, base64 }`.
 * A blob whose data is missing has only `size`.
 */
export type CallValue =
  null | boolean | number | string | readonly CallValue[] | { readonly [name: string]: CallValue };

/** As a line of `glrewind convert --to jsonl`, with `text` added. */
export interface CallJson {
  /** Its number. */
  readonly call: number;
  readonly thread: number;
  readonly function: string;
  /** By name, in order. One that was not recorded is undefined. */
  readonly args: { readonly [name: string]: CallValue | undefined };
  readonly result?: CallValue;
  /** The tracer added it. */
  readonly fake?: true;
  /** It never returned. */
  readonly incomplete?: true;
  /** The trace is an excerpt, and leaves out calls before it. */
  readonly afterGap?: true;
  readonly backtrace?: readonly { readonly [part: string]: string | number }[];
  /** The call in a text trace, with nothing lost. `writeTrace` takes it. */
  readonly text: string;
}

/** As `glrewind state --json`. */
export interface State extends CallPosition {
  /** By group, then by name: `groups['pixel operations'].GL_DEPTH_FUNC`. */
  readonly groups: Readonly<Record<string, Readonly<Record<string, StateValue>>>>;
}

export interface RgbaPicture extends Size {
  /** Red, green, blue and alpha, a byte each, top row first. */
  readonly data: Uint8Array;
  /** Of the size and of red, green and blue: the digest of `replay`, `diff` and baselines. */
  readonly digest: string;
}

export interface OverlayPicture extends RgbaPicture {
  readonly legend: OverlayLegend;
}

export interface MeshPicture extends RgbaPicture {
  /** As `glrewind mesh --json`. */
  readonly mesh: MeshSummary;
}

/** As `glrewind check --json`, with `passed` and `fileWarnings` added. */
export interface CheckResult extends CheckTotals {
  /** Whether the command would exit 0. */
  readonly passed: boolean;
  readonly errors: readonly GlError[];
  readonly mismatches: readonly Mismatch[];
  /** One for each cause, at its first call. */
  readonly warnings: readonly (Warning & { readonly count: number; readonly lastCall: number })[];
  /** What did not stop the reading, such as a cut end. */
  readonly fileWarnings: readonly string[];
}

export interface WriteResult {
  /** How many were written. */
  readonly calls: number;
  /** Such as that the calls were renumbered. */
  readonly fileWarnings: readonly string[];
}

/** One value for each pixel, top row first. */
export interface ValueBuffer<Data> extends Size {
  readonly data: Data;
}

/** A picture with t = 0 at the bottom, and with any border. A 3D image's slices lie above each other. */
export interface TextureLevelJson extends RgbaPicture {
  readonly level: number;
  /** The texture's, or a cube map's face. */
  readonly target: string;
  readonly format: string;
  /** How many slices it has. */
  readonly depth: number;
  /** The call that defined it. */
  readonly setBy: number;
}

export interface TextureJson {
  /** 0 for a default texture. */
  readonly name: number;
  readonly target: string;
  /** Why it cannot be sampled; null where it can. */
  readonly incomplete: string | null;
  /** The units that it is bound on. */
  readonly units: readonly number[];
  readonly levels: readonly TextureLevelJson[];
}

export interface VertexJson {
  /** `position` and `color`, and where they vary or are in use: `normal`, `texCoord0`…, `attribute1`… and so on. */
  readonly given: Readonly<Record<string, readonly number[]>>;
  readonly eye: readonly number[];
  readonly clip: readonly number[];
  /** x and y in pixels from the bottom left, and z in the depth range. */
  readonly window: readonly number[];
  /** Outside the view volume or a clip plane. */
  readonly clipped: boolean;
  /** After lighting. */
  readonly color: readonly number[];
  /** By unit, after generation and the texture matrix. */
  readonly texCoords: readonly (readonly number[])[];
}

export interface VerticesJson {
  /** With those past the limit. */
  readonly total: number;
  /** A display list or a multi-draw call can have many. Each has its vertices in drawing order. */
  readonly draws: readonly { readonly mode: string; readonly call: number; readonly vertices: readonly VertexJson[] }[];
}
