/** Places regions one after another from `start`. Takes their sizes in bytes, and gives their addresses. */
export function memoryMap<Name extends string>(start: number, sizes: Record<Name, number>): Readonly<typeof sizes> {
  const addresses = { ...sizes };
  let next = start;
  for (const name in sizes) {
    addresses[name] = next;
    next += sizes[name];
  }
  return addresses;
}
