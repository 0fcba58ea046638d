/** The first index below `length` for which `isBefore` is false, or else `length`. It must be false from there on. */
export function partitionPoint(length: number, isBefore: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function startsWith(values: ArrayLike<number>, start: readonly number[]): boolean {
  return start.every((value, index) => values[index] === value);
}
