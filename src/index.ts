// The library. What it exports must keep working for ever; docs/library.md describes it.
import './platform/node.js';

export type { DiffResult } from './diff/result.js';
export type { GlError } from './inspect/check/findings.js';
export type { Explanation } from './inspect/draw/explanation.js';
export type { SceneFile, TextureIndex } from './inspect/export/exported.js';
export type { AttachmentChoice, CallPosition as Position, StateFilter } from './inspect/json-types.js';
export type { Leak, LeakReport } from './inspect/leaks/leak-report.js';
export type { MeshView } from './inspect/mesh/types.js';
export type { FrameOutline as Outline, OutlineDraw as Draw } from './inspect/outline/frame-outline.js';
export type { OverlayKind, OverlayLegend } from './inspect/overlays/legend.js';
export type { PixelHistory } from './inspect/pixel/events.js';
export type { ShaderInvocation, VertexReport } from './inspect/shader/invocation.js';
export type { TraceStats } from './inspect/stats/trace-stats.js';
export { bisectTrace } from './library/bisect.js';
export { checkTrace } from './library/check.js';
export { diffTraces } from './library/diff.js';
export { GlrewindError } from './library/error.js';
export type {
  BisectOptions,
  CheckOptions,
  DiffOptions,
  ExportTexturesOptions,
  PictureTolerance,
  ReduceOptions,
  ReplayOptions,
  ViewOptions,
  WriteOptions,
} from './library/options.js';
export { encodePng } from './library/png.js';
export { reduceTrace } from './library/reduce.js';
export type {
  CallJson as Call,
  CallValue,
  CheckResult,
  MeshPicture,
  OverlayPicture,
  RgbaPicture as Picture,
  State,
  TextureJson as Texture,
  VerticesJson as Vertices,
  WriteResult,
} from './library/results.js';
export { openTrace, type Trace } from './library/trace.js';
export { viewTrace } from './library/view.js';
export { exportTextures, findLeaks, traceStats } from './library/whole-trace.js';
export { writeTrace } from './library/write.js';
export type { Edit } from './replay/edits/edit.js';
export type { Reduction } from './trim/reduce/reduction.js';
export type { WrittenPage } from './view/written-page.js';
