// Writes a trace as a C program for GLUT.
import { basename, extname } from 'node:path';
import { isRereadable, Session, type SessionOptions } from '../replay/session.js';
import { AtomicFile } from '../support/atomic-file.js';
import { UserError } from '../support/errors.js';
import { BufferedSink } from '../support/sink.js';
import { FileSpool } from '../support/spool.js';
import { ProgramData } from './data.js';
import { visitExecutedCalls } from './executed-calls.js';
import { FrameWriter } from './frames.js';
import { epilogue, prologue } from './skeleton.js';
import { surveyGroups } from './survey.js';

export interface WrittenProgram {
  /** Null where all data is in the source. */
  readonly dataPath: string | null;
  readonly warnings: readonly string[];
}

const COPY_BYTES = 1 << 20;

function inSession<T>(input: string, options: SessionOptions, work: (session: Session) => T): T {
  const session = new Session(input, options);
  try {
    return work(session);
  } finally {
    session.close();
  }
}

/** Large data goes to a file of the same name, ending in `.data`. */
export function writeProgram(
  input: string,
  output: string,
  options: SessionOptions & { onProgress?(share: number): void } = {},
): WrittenProgram {
  if (output === '-')
    throw new UserError('a C program cannot go to standard output, since it may need a file of data; name a file');
  if (!isRereadable(input))
    throw new UserError('a C program takes two passes over the trace; save the stream as a file');
  const dataPath = `${output.slice(0, output.length - extname(output).length)}.data`;
  if (dataPath === output) throw new UserError(`${output}: its data would have the same name; end this one in .c`);
  const opened: { abort(): void }[] = [];
  const create = (path: string): AtomicFile =>
    opened[opened.push(new AtomicFile(path, { inputs: [input] })) - 1] as AtomicFile;
  // The top of the program depends on all its frames, so they wait here.
  const body = new FileSpool();
  try {
    const [source, dataFile] = [create(output), create(dataPath)];
    const ticker =
      ({ reader }: Session, done: number) =>
      () =>
        options.onProgress?.((done + reader.progress) / 2);
    const groups = inSession(input, options, (session) => surveyGroups(session, ticker(session, 0)));
    const data = new ProgramData(dataFile);
    const sink = new BufferedSink((bytes) => body.append(bytes));
    const { found, warnings } = inSession(input, options, (session) => {
      const frames = new FrameWriter(groups, sink, data, ticker(session, 1));
      visitExecutedCalls(session, frames);
      return {
        found: frames.finish(),
        warnings: [...session.warnings, ...Array.from(frames.warnings, (text) => `${output}: ${text}`)],
      };
    });
    if (!found) throw new UserError(`${input}: it makes no GL call in a context, so there is no program to write`);
    sink.flush();
    const outline = { ...found, sourceName: basename(output), dataName: basename(dataPath), dataBytes: data.size };
    source.write(prologue(outline));
    for (let at = 0; at < body.size; at += COPY_BYTES) {
      const piece = new Uint8Array(Math.min(COPY_BYTES, body.size - at));
      body.read(piece, at);
      source.write(piece);
    }
    source.write(epilogue(outline));
    if (data.size > 0) dataFile.commit();
    source.commit();
    return { dataPath: data.size > 0 ? dataPath : null, warnings };
  } finally {
    body.close();
    for (const file of opened) file.abort();
  }
}
