// Where shaders take their inputs and leave their outputs. A slot has four words.

export const GENERIC_ATTRIBUTES = 16;
export const GENERIC_VARYINGS = 32;
export const DRAW_BUFFERS = 8;

export const VertexInput = {
  /** Also generic attribute 0. */
  position: 0,
  color: 1,
  normal: 2,
  /** Eight units, from here. */
  texCoord: 3,
  secondaryColor: 11,
  /** In x. */
  fogCoord: 12,
  /** An int, in x. */
  vertexId: 13,
  /** Generic attribute n, from 1, is this plus n. */
  generic: 16,
} as const;

/** A vertex shader's outputs, and a fragment shader's inputs. */
export const VaryingSlot = {
  /** Clip coordinates going out. Coming in: the window's x, y and z, and 1/w. */
  position: 0,
  /** Coming in, these two are of the side that is seen. */
  color: 1,
  secondaryColor: 2,
  /** Outputs only. */
  backColor: 3,
  backSecondaryColor: 4,
  /** In x. */
  fogCoord: 5,
  /** An output only, in x. */
  pointSize: 6,
  /** An output only. Without it or `clipDistances`, user planes clip `position`. */
  clipVertex: 7,
  /** Two slots: one word for each plane. */
  clipDistances: 8,
  /** An input only, in x and y. */
  pointCoord: 10,
  /** An input only: a bool, in x. */
  frontFacing: 11,
  /** Eight units, from here. */
  texCoord: 12,
  /** The linker gives out `GENERIC_VARYINGS` slots from here. */
  generic: 20,
} as const;

export const FragmentOutput = {
  /** For every draw buffer. */
  color: 0,
  /** In x. */
  depth: 1,
  /** One for each draw buffer, from here. */
  data: 2,
} as const;
