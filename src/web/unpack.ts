import { latin1Bytes } from '../support/bytes.js';

/** From gzip in base64. It fails for damaged data, since gzip has a checksum. */
export async function unpack(packed: string): Promise<ArrayBuffer> {
  const bytes = latin1Bytes(atob(packed)) as Uint8Array<ArrayBuffer>;
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream('gzip'));
  return new Response(stream).arrayBuffer();
}

export const scriptUrl = async (packed: string): Promise<string> =>
  URL.createObjectURL(new Blob([await unpack(packed)], { type: 'text/javascript' }));
