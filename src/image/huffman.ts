// Prefix codes in the canonical form of DEFLATE (RFC 1951, section 3.2.2).

interface Node {
  readonly weight: number;
  readonly symbol?: number;
  readonly children?: readonly [Node, Node];
}

function huffmanLengths(weights: readonly number[]): number[] {
  // Joined nodes come out in rising order too, so the lightest is always at the head of one of two queues.
  const leaves: Node[] = weights.map((weight, symbol) => ({ weight, symbol })).sort((a, b) => a.weight - b.weight);
  const joined: Node[] = [];
  let [leaf, join] = [0, 0];
  const lightest = (): Node =>
    join === joined.length || (leaf < leaves.length && leaves[leaf].weight <= joined[join].weight)
      ? leaves[leaf++]
      : joined[join++];
  while (joined.length < leaves.length - 1) {
    const children = [lightest(), lightest()] as const;
    joined.push({ weight: children[0].weight + children[1].weight, children });
  }
  const lengths = weights.map(() => 0);
  const measure = ({ symbol = 0, children }: Node, depth: number): void => {
    if (children) for (const child of children) measure(child, depth + 1);
    else lengths[symbol] = depth;
  };
  measure(joined[joined.length - 1], 0);
  return lengths;
}

/** A length from 1 to `longest` for every symbol, even one that was never counted. */
export function codeLengths(counts: readonly number[], longest: number): number[] {
  const total = counts.reduce((sum, count) => sum + count, 1);
  for (let floor = total / (1 << (longest - 1)); ; floor *= 2) {
    const lengths = huffmanLengths(counts.map((count) => Math.max(count, floor)));
    if (lengths.every((length) => length <= longest)) return lengths;
  }
}

/** DEFLATE packs a code from its highest bit, and all else from the lowest. */
export function reversed(code: number, length: number): number {
  let result = 0;
  for (let bit = 0; bit < length; bit++) result = (result << 1) | ((code >> bit) & 1);
  return result;
}

/** Each symbol's code, reversed. */
export function canonicalCodes(lengths: readonly number[]): number[] {
  const next = new Array<number>(17).fill(0);
  for (const length of lengths) next[length + 1]++;
  for (let length = 1; length < next.length; length++) next[length] = 2 * (next[length - 1] + next[length]);
  return lengths.map((length) => reversed(next[length]++, length));
}
