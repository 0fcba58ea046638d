// What an entry point declares about its calls, so that no tool has to guess it from the function's name.

/** GLSL's shaders and programs have one name space, and are both a `program` here. */
export type ObjectKind =
  | 'framebuffer'
  | 'renderbuffer'
  | 'vertexArray'
  | 'assemblyProgram'
  | 'program'
  | 'texture'
  | 'list'
  | 'buffer'
  | 'query';

export interface NameUse {
  readonly kind: ObjectKind;
  readonly action: 'make' | 'use' | 'delete';
  /** Of the argument with the name, or with an array of names; -1 for the result. */
  readonly position: number;
  /** For lists: the name starts a range, or is the list base, or the array has offsets from that base. */
  readonly as?: 'range' | 'base' | 'offsets';
}

/** A promise that the call does no more than it declares, so that a skipped frame can drop or defer it. */
export interface SkipRule {
  /** A call is taken to succeed if one with the same first so many arguments did. */
  readonly checked: number;
  /**
   * For a call that writes state and reads none but the active unit. A later call of the function that agrees in
   * the first so many arguments overwrites all of it.
   */
  readonly selectors?: number;
  /** Functions that give the same name here overwrite each other's calls too. */
  readonly state?: string;
  /** The calls that the promise does not cover. `length` is that of an array among the checked arguments, or -1. */
  except?(args: ArrayLike<unknown>, length: number): boolean;
}

/** The defaults describe a call that changes only its context's state. A class gives all instances one shape. */
export class Effects {
  /** A glBegin..glEnd run draws at its glEnd. Display lists may draw any kind, and have any listable effect. */
  readonly draws: 'geometry' | 'clear' | 'pixels' | 'accumulation' | 'lists' | null = null;
  /** What it takes vertices or pixels from, where that is special. */
  readonly source: 'arrays' | 'evaluators' | 'bitmap' | 'framebuffer' | null = null;
  readonly primitive: 'begin' | 'vertex' | 'end' | null = null;
  /** It starts or ends the compiling of a display list. */
  readonly compiles: 'begin' | 'end' | null = null;
  /**
   * Where what was drawn before ends up: in a query's answer, in a texture, or in client memory or a buffer. After an
   * `attachment`, what is drawn later stays in an object's image.
   */
  readonly readsPixels: 'attachment' | 'query' | 'texture' | 'memory' | null = null;
  readonly names: NameUse | null = null;
  /** For a call that names objects in two of its arguments. */
  readonly secondName: NameUse | null = null;
  /** The position of a uniform's location, which is of the program that the call names, or else of the current one. */
  readonly uniformLocation: number | null = null;
  /** It can make, change or delete a texture, a display list or a buffer. */
  readonly changesObjects: boolean = false;
  /** It writes only those bytes of a buffer whose offset and size are at positions 1 and 2. */
  readonly writesRange: boolean = false;
  /** Which bound buffer, if there is one, turns its pointer into an offset. */
  readonly pointsInto: 'vertices' | 'indices' | 'pack' | 'unpack' | null = null;
  readonly pushes: 'matrix' | 'attributes' | null = null;
  readonly pops: 'matrix' | 'attributes' | null = null;
  /** What it does to the top of the selected matrix stack. */
  readonly matrix: 'load' | 'multiply' | null = null;
  /** It can change what later calls act on. */
  readonly selects: 'textureUnit' | 'matrixStack' | 'program' | 'drawBuffer' | null = null;
  /** It changes nothing but the error flag. */
  readonly onlyAsks: boolean = false;
  readonly flushes: boolean = false;
  readonly setsViewport: boolean = false;
  /** Null for a call that must run in its place, after all before it. */
  readonly skipping: SkipRule | null = null;
}
