// What `info` says about a trace.
import { safeJson } from '../support/escape.js';
import { ApitraceReader } from './apitrace/reader.js';
import type { Call, TraceReader } from './call.js';
import { traitsOf } from './traits.js';

export interface FrameStatistics {
  readonly FirstCallId: number;
  readonly LastCallId: number;
  readonly TotalCalls: number;
  readonly SizeInBytes: number;
}

/** Sees every call, and adds members of its own to the summary. */
export interface SummaryPart {
  observe(call: Call): void;
  members(): Readonly<Record<string, unknown>>;
}

const APIS: readonly (readonly [RegExp, string])[] = [
  [/^(glX|wgl[A-Z]|CGL)/, 'OpenGL + GLX/WGL/CGL'],
  [/^egl[A-Z]/, 'OpenGL/GLES1/GLES2/VG + EGL'],
  [/^(Direct|D3D|Create)/, 'DirectX'],
];

/** Counts frames, and recognises the API by the first function that belongs to one. */
class FrameCounter implements SummaryPart {
  readonly frames: FrameStatistics[] = [];
  private api: string | undefined;
  private frameCount = 0;
  private readonly endsFrame: (boolean | undefined)[] = [];
  private firstNo = 0;
  private calls = 0;
  private frameOffset = 0;

  constructor(
    private readonly reader: TraceReader,
    private readonly keepFrames: boolean,
  ) {}

  observe(call: Call): void {
    if (this.calls++ === 0) this.firstNo = call.no;
    if (this.endsFrame[call.signature.index] ?? this.classify(call)) this.endFrame(call.no);
  }

  members(): Record<string, unknown> {
    return { API: this.api ?? 'Unknown API', FramesCount: this.frameCount };
  }

  private classify({ signature }: Call): boolean {
    this.api ??= APIS.find(([pattern]) => pattern.test(signature.name))?.[1];
    const { endsFrame } = traitsOf(signature);
    this.endsFrame[signature.index] = endsFrame;
    return endsFrame;
  }

  private endFrame(no: number): void {
    const offset = typeof this.reader.offset === 'number' ? this.reader.offset : 0;
    if (this.keepFrames) {
      this.frames.push({
        FirstCallId: this.firstNo,
        LastCallId: no,
        TotalCalls: this.calls,
        SizeInBytes: offset - this.frameOffset,
      });
    }
    this.frameCount++;
    this.frameOffset = offset;
    this.calls = 0;
  }
}

export interface SummaryOptions {
  /** As the user typed it. */
  readonly fileName: string;
  /** For a format that has no container. */
  readonly fileSize: number;
  readonly frames?: boolean;
  readonly parts: readonly SummaryPart[];
}

/** Reads the whole trace. The members are apitrace's, in its order, with those of the parts before `Frames`. */
export function summarize(
  reader: TraceReader,
  { fileName, fileSize, frames, parts }: SummaryOptions,
): Record<string, unknown> {
  const counter = new FrameCounter(reader, frames === true);
  for (let call = reader.next(); call !== null; call = reader.next()) {
    counter.observe(call);
    for (const part of parts) part.observe(call);
  }
  const packed = reader instanceof ApitraceReader ? reader : undefined;
  return {
    FileName: fileName,
    ContainerVersion: reader.header.semanticVersion,
    ContainerType: packed?.containerName ?? reader.formatName ?? 'None',
    ...counter.members(),
    ActualDataSize: packed?.unpackedSize ?? fileSize,
    ContainerSize: packed?.fileSize ?? fileSize,
    ...Object.assign({}, ...parts.map((part) => part.members())),
    ...(frames ? { Frames: counter.frames } : {}),
  };
}

/** Valid JSON, in apitrace's layout. */
export function formatSummary({ Frames, ...members }: Record<string, unknown>): string {
  const linesOf = (object: object, indent: string): string[] =>
    Object.entries(object).map(([key, value]) => `${indent}"${key}": ${safeJson(value)}`);
  const lines = linesOf(members, '  ');
  if (Array.isArray(Frames)) {
    const entries = Frames.map((frame) => `${linesOf(frame, '    ').join(',\n')}\n`);
    lines.push(`  "Frames": [{\n${entries.join('  }, {\n')}  }]`);
  }
  return `{\n${lines.join(',\n')}\n}\n`;
}
