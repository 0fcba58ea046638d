// The binary container of glTF 2.0: a JSON chunk, and one buffer that its views point into.
import { concatBytes, utf8Bytes } from '../../support/bytes.js';

const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const SPACE = 0x20;

const wordsOf = (...words: readonly number[]): Uint8Array => new Uint8Array(Uint32Array.from(words).buffer);
const paddingOf = ({ length }: Uint8Array): Uint8Array => new Uint8Array(-length & 3);

export class GlbBuffer {
  private readonly views: object[] = [];
  private readonly parts: Uint8Array[] = [];
  private length = 0;

  /** Returns the view's index. */
  addView(data: ArrayBufferView, target?: number): number {
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    this.views.push({ buffer: 0, byteOffset: this.length, byteLength: bytes.length, target });
    this.parts.push(bytes, paddingOf(bytes));
    this.length += (bytes.length + 3) & ~3;
    return this.views.length - 1;
  }

  /** The format allows no empty array, so those are left out. */
  file(document: Readonly<Record<string, unknown>>): Uint8Array {
    const { length, views, parts } = this;
    const all = { ...document, bufferViews: views, buffers: length > 0 ? [{ byteLength: length }] : [] };
    const kept = Object.entries(all).filter(([, value]) => !Array.isArray(value) || value.length > 0);
    const text = utf8Bytes(JSON.stringify(Object.fromEntries(kept)));
    const json = concatBytes([text, paddingOf(text).fill(SPACE)]);
    const binary = length > 0 ? [wordsOf(length, BINARY_CHUNK), ...parts] : [];
    const total = 20 + json.length + (length > 0 ? 8 + length : 0);
    return concatBytes([wordsOf(MAGIC, 2, total, json.length, JSON_CHUNK), json, ...binary]);
  }
}
