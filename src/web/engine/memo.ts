/** Keeps the last result while its inputs are the same, so that an unchanged part of a screen is not sent again. */
export class Memo<Result> {
  private last: { readonly inputs: readonly unknown[]; readonly result: Result } | undefined;

  get(inputs: readonly unknown[], make: () => Result): Result {
    const { last } = this;
    if (last?.inputs.length === inputs.length && inputs.every((input, at) => input === last.inputs[at]))
      return last.result;
    this.last = { inputs, result: make() };
    return this.last.result;
  }
}
