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
  /** A shader's source, of which `value` has only the number of lines and a digest. */
  readonly text?: string;
}

/** The place just after a call. */
export interface CallPosition {
  readonly call: number;
  readonly function: string;
  /** From 0. The call that ends a frame belongs to it. */
  readonly frame: number;
}

export interface StateFilter {
  /** Only what differs from its default. */
  readonly changed?: boolean;
  /** Only these groups, such as `lighting`. */
  readonly groups?: readonly string[];
  /** Only names that hold this text, in any case. */
  readonly match?: string;
}

export const ATTACHMENT_NAMES = [
  'color0',
  'color1',
  'color2',
  'color3',
  'color4',
  'color5',
  'color6',
  'color7',
  'depth',
  'stencil',
  'window',
] as const;

/** An attachment of the framebuffer that is bound for drawing, or the window's colours whatever is bound. */
export type AttachmentName = (typeof ATTACHMENT_NAMES)[number];

/** For a texture: its image that is attached to that framebuffer, or else its base level. */
export type AttachmentChoice = AttachmentName | { readonly texture: number };
