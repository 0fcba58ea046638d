import type { TraceFormat } from './open-input.js';
import { protobufFormat } from './protobuf/reader.js';
import { textFormat } from './text/reader.js';

/** Those beside apitrace's, in the order in which they are tried. A function, so that the fast start can load them late. */
export const otherFormats = (): readonly TraceFormat[] => [protobufFormat, textFormat];
