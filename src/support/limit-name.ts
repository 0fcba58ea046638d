/** Apart from limits.ts, because the library's declarations include it and must need nothing else. */
export type LimitName =
  | 'blobSize'
  | 'stringSize'
  | 'arraySize'
  | 'nesting'
  | 'openCalls'
  | 'signatureMemory'
  | 'windowSize'
  | 'textureSize'
  | 'listDepth'
  | 'workPerCall'
  | 'glMemory';
