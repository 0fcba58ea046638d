import { AtomicFile, type AtomicFileOptions } from '../../support/atomic-file.js';
import { UserError } from '../../support/errors.js';
import { stdout, stdoutOrStop } from '../../support/output.js';
import type { ByteSink } from '../../support/sink.js';
import { ApitraceWriter } from '../apitrace/writer.js';
import type { CallRecord, TraceHeader, TraceWriter } from '../call.js';
import { DEFAULT_HEADER } from '../call.js';
import { ProtobufEncoder } from '../protobuf/encoder.js';
import { spellHeader } from '../text/header.js';
import { spellCall } from '../text/spell-call.js';
import { formatOfPath, type OutputFormat } from './formats.js';
import { jsonLine } from './json-lines.js';

export interface CreateWriterOptions extends AtomicFileOptions {
  readonly header?: TraceHeader;
  /** By default the path's extension decides. */
  readonly format?: OutputFormat;
}

function startEncoding(
  format: Exclude<OutputFormat, 'trace'>,
  sink: ByteSink,
  header: TraceHeader,
): TraceWriter['write'] {
  if (format === 'pb') {
    const encoder = new ProtobufEncoder(sink, header);
    return (record) => encoder.write(record);
  }
  if (format === 'txt') sink.write(spellHeader(header));
  const spell = format === 'txt' ? spellCall : jsonLine;
  return (record: CallRecord) => sink.write(spell(record));
}

/** A writer for any format. `-` is standard output. */
export function createWriter(path: string, options: CreateWriterOptions = {}): TraceWriter {
  const { header = DEFAULT_HEADER, format = formatOfPath(path) } = options;
  if (format === 'trace') {
    if (path === '-') throw new UserError('an apitrace file cannot go to standard output; name a file');
    return new ApitraceWriter(path, header, options);
  }
  const file = path === '-' ? undefined : new AtomicFile(path, options);
  return {
    write: startEncoding(format, file ?? stdoutOrStop, header),
    close: () => (file ? file.commit() : stdout.flush()),
    abort: () => file?.abort(),
  };
}
