// Values as the JSON reports and the library give them. The library's types include this file, so it imports nothing.

export type JsonScalar = boolean | number | string;
export type JsonValue = JsonScalar | readonly JsonScalar[];

/** These are also members of `pixel --json` and `explain --json`. */
export interface Setting {
  readonly name: string;
  readonly value: string;
  /** Null for a default. For a call in a display list, the number that it was compiled with. */
  readonly setBy: number | null;
}

export interface StateValue {
  readonly value: JsonValue;
  /** Null where no call has set it. For a call in a display list, the number that it was compiled with. */
  readonly setBy: number | null;
  /** The glCallList that ran that call. */
  readonly setThrough?: number;
  readonly changed: boolean;
}
