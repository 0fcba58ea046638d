/** Of the binary operators, in the language and in `#if`. A higher one binds more tightly. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((operators, i) =>
    operators.split(' ').map((operator): [string, number] => [operator, i + 1]),
  ),
);
