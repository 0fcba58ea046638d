import type { Decompress } from 'fzstd';
import { concatBytes, littleEndian } from '../../support/bytes.js';
import { describeError } from '../../support/errors.js';
import { platform } from '../../support/platform.js';
import type { TraceInput } from '../input.js';
import { type Container, Damage } from './container.js';
import type { StreamWindow } from './window.js';

export const ZSTD_MAGIC = [0x28, 0xb5, 0x2f, 0xfd];
export const SEEK_TABLE_MAGIC = 0x8f92eab1;
const LARGEST_ZSTD_BLOCK = 1 << 17;
const SKIPPABLE_MAGIC = 0x184d2a5;
/** The most that zstd's own decoder takes unless it is told otherwise. */
const LARGEST_HISTORY = 1 << 27;
const RAW = 0;
const RUN = 1;

/** The file ended. */
const CUT = Symbol('cut');

interface Frame {
  readonly decoder: Decompress;
  readonly checksumSize: number;
}

/** Walks the frames and hands the decoder one block at a time, which bounds what a step can produce. */
export class ZstdContainer implements Container {
  name = 'Zstandard';
  cut = false;
  private readonly library = platform.loadPackage('fzstd');
  private frame: Frame | undefined;

  constructor(private readonly input: TraceInput) {}

  readInto(window: StreamWindow): boolean {
    if (this.cut) return false;
    try {
      if (!this.frame) return this.startFrame(window);
      this.readBlock(this.frame);
    } catch (error) {
      if (error !== CUT) throw error;
      this.cut = true;
    }
    return true;
  }

  private startFrame(window: StreamWindow): boolean {
    const magic = this.readSome(4);
    if (magic.length === 0) return false;
    if (magic.length < 4) throw CUT;
    if (littleEndian(magic) >>> 4 === SKIPPABLE_MAGIC) {
      this.skipFrame();
      return true;
    }
    if (ZSTD_MAGIC.some((byte, at) => byte !== magic[at])) this.fail('no frame starts there');
    const [flags] = this.read(1);
    const singleSegment = (flags >> 5) & 1;
    const sizeLength = flags >> 6 ? 1 << (flags >> 6) : singleSegment;
    const rest = this.read(1 - singleSegment + [0, 1, 2, 4][flags & 3] + sizeLength);
    const history = singleSegment
      ? littleEndian(rest.subarray(-sizeLength))
      : 2 ** (10 + (rest[0] >> 3)) * (1 + (rest[0] & 7) / 8);
    if (history > LARGEST_HISTORY)
      this.fail('its window is larger than 128 MiB; unpack it with zstd, and pack it with gzip');
    this.frame = { decoder: new this.library.Decompress((piece) => window.append(piece)), checksumSize: flags & 4 };
    this.push(this.frame, [magic, Uint8Array.of(flags), rest], false);
    return true;
  }

  private skipFrame(): void {
    let tail: Uint8Array | undefined;
    for (let left = littleEndian(this.read(4)); left > 0; left -= tail.length) {
      tail = this.read(left % LARGEST_ZSTD_BLOCK || LARGEST_ZSTD_BLOCK);
    }
    if (tail && littleEndian(tail.subarray(-4)) === SEEK_TABLE_MAGIC) this.name = 'Zstandard (seekable)';
  }

  private readBlock(frame: Frame): void {
    const header = this.read(3);
    const fields = littleEndian(header);
    const type = (fields >> 1) & 3;
    if (fields >> 3 > LARGEST_ZSTD_BLOCK) this.fail('a block is too large');
    const size = type === RUN ? 1 : fields >> 3;
    const body = this.readSome(size);
    if (body.length < size) {
      if (type !== RAW) throw CUT;
      header.set([(body.length << 3) | 1, body.length >> 5, body.length >> 13]);
    }
    const last = (header[0] & 1) === 1;
    // The decoder waits for the checksum but does not test it.
    this.push(frame, [header, body, new Uint8Array(last ? frame.checksumSize : 0)], last);
    if (body.length < size) throw CUT;
    if (!last) return;
    this.frame = undefined;
    this.read(frame.checksumSize);
  }

  private push(frame: Frame, parts: readonly Uint8Array[], last: boolean): void {
    try {
      frame.decoder.push(concatBytes(parts), last);
    } catch (error) {
      this.fail(describeError(error));
    }
  }

  private readSome(size: number): Uint8Array {
    const bytes = new Uint8Array(size);
    return bytes.subarray(0, this.input.read(bytes));
  }

  private read(size: number): Uint8Array {
    const bytes = this.readSome(size);
    if (bytes.length < size) throw CUT;
    return bytes;
  }

  private fail(cause: string): never {
    throw new Damage(`the zstd data before byte ${this.input.position} of the file cannot be read (${cause})`);
  }
}
