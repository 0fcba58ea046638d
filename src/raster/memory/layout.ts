// Byte offsets of everything that kernels, their twins and the threads share in the heap. They are enums because the bundler
// puts the number in place of each use, which spares unoptimised code a look-up.

export const INITIAL_HEAP_PAGES = 2048;
export const MAX_HEAP_PAGES = 65535;

export const BANDS = 16;
export const SCENES = 8;

export const CONTROL = 0x100;
/** Addresses. Two longs count the operations of a draw's loops; `budget` is one run's share, and 0 once it is stopped. */
export enum LoopWork {
  spent = 0x800,
  limit = 0x840,
  budget = 0x848,
}
/** Addresses of sixteen doubles each, which the calling thread makes a `TransformBlock` from. */
export enum Matrices {
  projection = 0x900,
  modelview = 0x980,
}
export const TRIANGLE_ORDERS = 0x1000;
export const BAND_SCRATCH = 0x4000;
export const BAND_SCRATCH_BYTES = 0x15000;
/** For each band: a queue with room for all that a fragment shader can read. */
export const SHADER_QUEUES = 0x160000;
export const SHADER_QUEUE_BYTES = 0x50000;
/** Every address in the lower half is a positive 32-bit integer. The upper is for images, once they reach `lowImagesEnd`. */
export enum HeapPart {
  lowerStart = 0x660000,
  lowImagesEnd = 0x50000000,
  lowerEnd = 0x7fff0000,
  upperStart = 0x80010000,
  upperEnd = 0xffff0000,
}

/** Window coordinates are snapped to 1/256 pixel, with pixel centres at whole numbers. */
export const SUBPIXELS = 256;
export const MAX_WINDOW_COORDINATE = 32768;

/** A transformed vertex. What follows the colour is given by its `VertexLayout`. */
export enum Vertex {
  clip = 0,
  /** x, y, z and 1/w. */
  window = 16,
  depth = 24,
  inverseW = 28,
  fixedX = 32,
  fixedY = 36,
  outcode = 40,
  pointSize = 44,
  color = 48,
}

/** Bits 0 to 5 are -x, +x, -y, +y, -z and +z. */
export enum Outcode {
  sides = 0x0f,

  firstUserPlane = 6,

  planes = 0x3fff,
  guardBand = 0x4000,
  /** Not a plane: the edge that starts at this vertex is no boundary. */
  hiddenEdge = 0x8000,
  /** Filled triangles are cut to the viewport by their box, so the sides alone need no clipping. */
  needsClipping = 0x7ff0,
}

/** Every command for the bands starts with its box, and has its kernel's block at `block`. */
export enum Primitive {
  /** Half-open, in pixels. */
  minX = 0,
  minY = 4,
  maxX = 8,
  maxY = 12,
  block = 16,
  vertices = 20,
  /** Under a fragment shader, the provoking vertex's front colours, plus 1 for a polygon that faces away. */
  colors = 32,
  depthOffset = 44,
  /** d/dx and d/dy of the weight of vertex 1, then of vertex 2; both weights are 0 at vertex 0. */
  gradients = 48,
  /** Two edges each, as doubles (k, c): row y starts, or ends, at k·y + c rounded. */
  leftEdges = 64,
  rightEdges = 96,
  bytes = 128,
  /** Absent from plain triangles: see `Extra`. */
  extra = bytes,
  bytesWithExtra = 160,
}

export const EDGE_BYTES = 16;
export const NO_EDGE = 1e30;

/** The block of a clear, a copy, a hash or a scanline export. */
export enum AttachmentJob {
  kernel = 0,
  /** The attachment's address. */
  pixels = 4,
  pitch = 8,
  /** Another attachment, or the output. */
  destination = 12,
  value = 16,
  mask = 20,
  bytes = 32,
}

/** The block of a blit. Its tables give each of the box's columns and rows, from an even one, its place in the source. */
export enum BlitBlock {
  kernel = 0,
  columns = 4,
  rows = 8,
  mask = 12,
  destination = 16,
  pitch = 20,
  bytes = 32,
}

/** Two byte offsets, of which a row's have the source's address in them, and the second one's weight over 256. */
export enum BlitTap {
  first = 0,
  second = 4,
  weight = 8,
  bytes = 12,
}

/** An entry of a fragment block's attachment table. `pitch` is from row to row in an image, and else as the block's. */
export enum AttachmentEntry {
  address = 0,
  pitch = 4,
  mask = 8,
  planeBytes = 12,
  bytes = 16,
}

/** The places in that table. The colour attachments follow each other. */
export enum AttachmentPlace {
  depth = 0,
  stencil = 1,
  colors = 2,
}

/** The pitch of a draw into images. A quad's offset then holds its row and column apart, for images of any width. */
export const IMAGE_PITCH_BITS = 18;

export enum FragmentBlock {
  kernel = 0,
  /** Bytes from one pair of rows to the next. */
  pitch = 4,
  depthAttachment = 8,
  colorMask = 12,
  /** Up to six. */
  colorAttachments = 16,
  alphaReference = 40,
  stencilReference = 44,
  stencilValueMask = 48,
  stencilWriteMask = 52,
  /** Colours are two words: red and blue, then green and alpha, in 16-bit lanes. */
  blendColor = 56,
  fogColor = 64,
  fogScale = 72,
  fogBias = 76,
  stipple = 80,
  /** For depth clamping, in steps of the depth buffer. */
  minDepth = 84,
  maxDepth = 88,
  attachmentBytes = 92,
  /** Red to alpha, unclamped. */
  floatBlendColor = 96,
  /** Where the key has `attachments`, which then take the place of the addresses above. */
  attachmentTable = 112,
  /** A fragment shader's `ShaderBlock`. */
  shader = 116,
  units = 128,
}

export enum UnitBlock {
  texture = 0,
  lodBias = 4,
  color = 8,
  bytes = 16,
}

/** Each band has scratch memory of its own, `scratchStride` apart. A `UnitBlock` for each sampler precedes the uniforms. */
export enum ShaderBlock {
  scratch = 0,
  scratchStride = 4,
  samplers = 16,
}

/** A resident texture. Levels of detail are in 1/256. */
export enum TextureTable {
  /** Texels for each unit of s, t and r. */
  lodScale = 0,
  minLod = 20,
  maxLod = 24,
  lastLevel = 28,
  /** A float. */
  maxAnisotropy = 32,
  levels = 48,
}

/** A level has a texel of padding on both sides of each axis, so that filtering needs no second wrap. */
export enum Level {
  texels = 0,
  /** 1 and the row's length in texels, as 16-bit lanes. */
  steps = 4,
  rowBytes = 8,
  layerBytes = 12,
  /** For s, t and r: from a coordinate to 1/256 texel. */
  scale = 16,
  /** For s, t and r: the size in 1/256 texel. */
  limit = 32,
  /** For a cube map: from `texels` to each face's. */
  faces = 48,
  /** For a wide image: from red to green, and so on. */
  planeBytes = 72,
  bytes = 80,
}

/** What a `TexelKernel` reads. */
export enum TexelBlock {
  /** For each byte of four texels: which byte of four pixels it is, or 128 for none. */
  swizzle = 0,
  /** The bytes that are always 255. */
  ones = 16,
  /** The masks of a packed pixel's components, or the offsets of four pixels in an attachment. */
  fields = 32,
  fieldScales = 48,
  /** For each channel: from a byte to the levels that the format has, and back. */
  toLevels = 64,
  fromLevels = 80,
  pixelBytes = 96,
  width = 100,
  sourceStride = 104,
  destinationStride = 108,
  bytes = 128,
}

export enum TransformBlock {
  clip = 0,
  modelview = 64,
  normal = 128,
  bytes = 176,
}

export enum VertexBlock {
  viewportScale = 0,
  guardBand = 12,
  viewportOffset = 16,
  pointSize = 28,
  pointAttenuation = 32,
  minPointSize = 44,
  sceneAmbient = 48,
  maxPointSize = 60,
  clipPlanes = 64,
  /** The lights, then the texture units. */
  lists = 192,
}

export enum LightBlock {
  ambient = 0,
  diffuse = 16,
  specular = 32,
  /** Normalised for a directional light. */
  position = 48,
  /** For a directional light and a viewer at infinity. */
  halfway = 64,
  spotDirection = 80,
  cosCutoff = 92,
  attenuation = 96,
  spotExponent = 108,
  bytes = 112,
}

export enum TexCoordBlock {
  planes = 0,
  matrix = 64,
  bytes = 128,
}

/** What assembly, clipping and set-up need. Faces are indexed by winding: counterclockwise, then clockwise. */
export enum AssemblyBlock {
  /** Boxes, as a primitive's. Polygons end at the viewport; wide points and lines do not. */
  polygonBox = 0,
  box = 16,
  /** Bit 0 for counterclockwise, bit 1 for clockwise. */
  culled = 32,
  /** By winding: from a vertex to its colours. */
  colorOffsets = 36,
  flat = 44,
  offsetFactor = 48,
  offsetUnits = 52,
  /** By `Fill`: whether the polygon offset applies. */
  offsetFills = 56,
  /** By winding. */
  fills = 60,
  /** By `Fill`. */
  smoothFills = 68,
  sprite = 72,
  lineWidth = 76,
  stippleFactor = 80,
  stipplePattern = 84,
  vertexBytes = 88,
  clipDistances = 92,
  /** Whether the polygons are all filled and aliased, and so may reach into the guard band. */
  plainFill = 96,
  bytes = 112,
}

/** What a primitive is drawn as. */
export const Fill = { point: 0, line: 1, fill: 2 } as const;

export enum Command {
  /** 0 ends a scene's commands. */
  next = 0,
  /** A primitive that is ready for the bins; 0 for a draw, and `PADDING_COMMAND` for a `PaddingRuns`. */
  primitive = 4,
  kernel = 8,
  mode = 12,
  /** Or a vertex shader's `ShaderBlock`. */
  transformBlock = 16,
  vertexBlock = 20,
  assemblyBlock = 24,
  /** By winding. Points and lines take the first. */
  fragmentBlocks = 28,
  /** 0 for plainly filled polygons. */
  assemblyKernel = 36,
  input = 40,
  output = 44,
  count = 48,
  /** 0 takes the vertices in order. */
  indices = 52,
  indexCount = 56,
  /** The attributes that the vertices lack, in the key's order. */
  constants = 64,
}

/** V8 moves a kernel to its optimising tier only between calls, so a call takes at most so many vertices or triangles. */
export const CHUNK = 512;

/** A triangle that culling has kept: three vertices, and the one for a flat colour, plus 1 if it needs clipping. */
export enum Survivor {
  vertices = 0,
  provoking = 12,
  bytes = 16,
}

export const Scene = {
  commands: 0,
  /** The free part of the space for primitives. */
  cursor: 4,
  end: 8,
  start: 12,
  /** For each band: where its list of primitives starts, and where it ends. */
  binStarts: 16,
  binEnds: 16 + 4 * BANDS,
  /** All of a scene's commands are for surfaces with bands of this height. */
  bandHeight: 16 + 8 * BANDS,
  /** It runs on from one segment of a strip to the next. */
  stippleCounter: 20 + 8 * BANDS,
  /** Two lists of vertices, between which a polygon moves while it is clipped, and its triangles afterwards. */
  polygons: 256,
  otherPolygon: 512,
  pieces: 768,
  survivors: 1024,
  bytes: 1024 + (CHUNK + 4) * Survivor.bytes,
} as const;

/** A band's private memory. The queue has room for every `QuadSlot` of eight units. */
export enum Scratch {
  samples = 0,
  varyings = 16,
  queue = 0xc00,
  depthBounds = 0xc800,
}

export const QUEUED_QUADS = 64;

/** The vectors that one stage of a fragment kernel leaves for the next. A colour takes two. */
export enum QuadSlot {
  /** From the start of an attachment, in the first lane. */
  offset = 0,
  mask = 1,
  depth = 2,
  coverage = 3,
  fogFactor = 4,
  primary = 5,
  secondary = 7,
  /** Of anisotropic filtering's samples so far. */
  sums = 9,
  /** Room for an array of each `QuadWord`. */
  words = 11,
  /** For each of two levels: the first texels' addresses, and a weight for each axis. */
  places = 14,
  /** For each enabled unit: three coordinates, which its texels replace. */
  units = 22,
}

/** What sampling decides for a quad as a whole. */
export enum QuadWord {
  lod = 0,
  /** The first level's address, and the second level's weight in both 16-bit lanes. */
  level = 1,
  fraction = 2,
  /** Anisotropic filtering's N, 1/(N + 1), 1/N in both 16-bit lanes, and the step of each coordinate. */
  samples = 3,
  spacing = 4,
  share = 5,
  step = 6,
}

/** Attachments hold 2×2 quads, each 16 bytes: one vector. */
export function pixelOffset(x: number, y: number, pitch: number): number {
  return (y >> 1) * pitch + (x >> 1) * 16 + (y & 1) * 8 + (x & 1) * 4;
}

/** The further fields of a primitive, by what it is. */
export const Extra = {
  /** Smooth lines: the rectangle's width and length, and w₀/w₁. Smooth polygons: each weight's scale and bias. */
  coverage: Primitive.extra,
  /** Stippled lines: the counter's d/dx, d/dy and value at vertex 0, then 1/factor and the pattern. */
  stipple: Primitive.extra + 12,
  /** Pixel rectangles: the texels' address, the width and the height. */
  image: Primitive.extra,
} as const;

export const PADDING_COMMAND = -1;

/** A command that writes `count` runs of `length` words, `stride` words apart, from `from` or else with `value`. */
export enum PaddingRuns {
  to = 8,
  from = 12,
  value = 16,
  length = 20,
  count = 24,
  stride = 28,
  bytes = 32,
}
