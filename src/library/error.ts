/** What every function of the library throws. */
export class GlrewindError extends Error {
  override readonly name = 'GlrewindError';
  /**
   * - `usage`: a wrong argument, or a question that has no answer, such as the state where no context is current.
   * - `file`: the system cannot read or write a file.
   * - `trace`: the input is damaged, or is no trace.
   * - `limit`: the trace passes one of `limits`, or the machine lacks the memory or WebAssembly.
   * - `internal`: a fault in glrewind, which is the error's `cause`.
   */
  readonly code: 'usage' | 'file' | 'trace' | 'limit' | 'internal';

  constructor(code: GlrewindError['code'], message: string, options?: { readonly cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
