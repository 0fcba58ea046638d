const BUFFER_SIZE = 64 * 1024;
const encoder = new TextEncoder();

export interface ByteSink {
  /** Takes the data before it returns, so the caller may reuse its bytes. Text is written as UTF-8. */
  write(data: Uint8Array | string): void;
}

/** Gathers small writes into large ones. */
export class BufferedSink implements ByteSink {
  private readonly buffer = new Uint8Array(BUFFER_SIZE);
  private length = 0;

  constructor(private readonly drain: (bytes: Uint8Array) => void) {}

  write(data: Uint8Array | string): void {
    const most = typeof data === 'string' ? data.length * 3 : data.length;
    if (most > BUFFER_SIZE - this.length) this.flush();
    if (most > BUFFER_SIZE / 2) {
      this.flush();
      this.drain(typeof data === 'string' ? encoder.encode(data) : data);
    } else if (typeof data === 'string') {
      this.length += encoder.encodeInto(data, this.buffer.subarray(this.length)).written;
    } else {
      this.buffer.set(data, this.length);
      this.length += data.length;
    }
  }

  flush(): void {
    const length = this.length;
    this.length = 0;
    if (length > 0) this.drain(this.buffer.subarray(0, length));
  }
}
