import type { Limits } from '../../support/limits.js';
import type { TraceHeader } from '../call.js';
import { Version } from './codes.js';
import type { StreamCursor } from './cursor.js';
import { Signatures } from './signatures.js';

export function readHeader(cursor: StreamCursor, limits: Limits): TraceHeader {
  const version = cursor.uint();
  if (version > Version.Latest)
    cursor.fail(`its format version is ${version}, and the latest known is ${Version.Latest}`);
  const properties = new Map<string, string>();
  if (version < Version.Properties) return { version, semanticVersion: version, properties };
  const semanticVersion = cursor.uint();
  if (semanticVersion > version) cursor.fail(`its semantic version is ${semanticVersion}, above its format version`);
  const names = new Signatures(version, limits);
  for (let name = names.readName(cursor); name !== ''; name = names.readName(cursor)) {
    properties.set(name, names.readName(cursor));
  }
  return { version, semanticVersion, properties };
}
