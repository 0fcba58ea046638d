// The step of the 32-bit hashes that tell calls and state apart within one run.

/** For the kernel that does the same. `mix` spells them out, so that it stays small enough for V8 to inline. */
export const MIX = { firstFactor: 0x9e3779b1, shift: 15, secondFactor: 0x85ebca77, addend: 0x27d4eb2f } as const;

/** The word that every NaN hashes as. */
export const NOT_A_NUMBER = 0x7ff80000;

/** A change to the word always changes the hash. */
export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return (Math.imul(product ^ (product >>> 15), 0x85ebca77) + 0x27d4eb2f) | 0;
}
