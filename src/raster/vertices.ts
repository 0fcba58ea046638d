// Vertices as the rasterizer takes them.

/** Every attribute is four floats. */
export enum Attribute {
  position = 0,
  /** A colour index is red, over 255. */
  color = 1,
  normal = 2,
  /** Eight units, from here. */
  texCoord = 3,
  secondaryColor = 11,
  /** In x. */
  fogCoord = 12,
  /** In x: 0 or 1. */
  edgeFlag = 13,
  /** Five `Material` attributes each, from here. */
  frontMaterial = 14,
  backMaterial = 19,
  /** In x. It has no current value: vertices without it take the state's size. */
  pointSize = 24,
}

/** As a mask of `1 << Attribute`. */
export const EVERY_ATTRIBUTE = -1;

/** Of the fixed vertex stage. A vertex shader has more: see generic-attributes.ts. */
export const ATTRIBUTE_COUNT = 25;

/** `shininess` holds the exponent, then the ambient, diffuse and specular colour indexes. */
export const Material = { ambient: 0, diffuse: 1, specular: 2, emission: 3, shininess: 4 } as const;

/** Numbered as GL numbers them. */
export enum Mode {
  points = 0,
  lines = 1,
  lineLoop = 2,
  lineStrip = 3,
  triangles = 4,
  triangleStrip = 5,
  triangleFan = 6,
  quads = 7,
  quadStrip = 8,
  polygon = 9,
}

export interface Vertices {
  readonly mode: number;
  /** A mask of `1 << Attribute`, with the position among them. */
  readonly attributes: number;
  /** Vertex after vertex, each with its attributes in rising order. May be longer than `count` needs. */
  readonly data: Float32Array;
  readonly count: number;
  /** Each below `count`; null takes the vertices in order. May be longer than `indexCount`. */
  readonly indices: Uint32Array | null;
  readonly indexCount: number;
  /** For the state machine: the materials' bits mean generic attributes. The rasterizer goes by its state. */
  readonly hasGenerics?: boolean;
}

/** How many vertices a draw goes through. */
export function drawnCount({ indices, indexCount, count }: Vertices): number {
  return indices ? indexCount : count;
}

/** By mode: the vertices of a primitive, or 0 where primitives share theirs. */
const PRIMITIVE_SIZES = [1, 2, 0, 0, 3, 0, 0, 4, 0, 0];

export const primitiveSize = (mode: number): number => PRIMITIVE_SIZES[mode];

/** Whether more vertices of the same mode could follow `count` of them, and draw what they would alone. */
export function endsBetweenPrimitives(mode: number, count: number): boolean {
  return PRIMITIVE_SIZES[mode] > 0 && count % PRIMITIVE_SIZES[mode] === 0;
}

export function floatsPerVertex(attributes: number): number {
  let floats = 0;
  for (let rest = attributes; rest !== 0; rest &= rest - 1) floats += 4;
  return floats;
}

/** A vertex after transformation and lighting. */
export interface ShadedVertex {
  readonly clip: readonly number[];
  /** x and y in pixels, z in the depth range. */
  readonly window: readonly number[];
  /** Outside the view volume or a clip plane. */
  readonly clipped: boolean;
  readonly color: readonly number[];
  readonly secondaryColor: readonly number[];
  /** For all texture units. */
  readonly texCoords: readonly (readonly number[])[];
  /** The fog coordinate where fog is on and uses it, else |z| in eye coordinates. */
  readonly fogDistance: number;
}

/** Receives what survives clipping, culling and the polygon mode: the input of selection and feedback. */
export interface PrimitiveSink {
  point(vertex: ShadedVertex): void;
  /** `reset` says that the line stipple starts anew. */
  line(from: ShadedVertex, to: ShadedVertex, reset: boolean): void;
  polygon(vertices: readonly ShadedVertex[]): void;
}
