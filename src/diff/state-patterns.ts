// The patterns that name the state to ignore.

/** Says of a name of state, as `state` prints it, whether it is meant. */
export type StateMatcher = (name: string) => boolean;

function asExpression(pattern: string): RegExp[] {
  try {
    return [new RegExp(pattern, 'i')];
  } catch {
    return [];
  }
}

/** A pattern fits any part of a name, in either case: as text in which a star stands for anything, or as a regular expression. */
export function stateMatcher(patterns: readonly string[]): StateMatcher {
  const expressions = patterns.flatMap((pattern) => {
    const literals = pattern.split('*').map((text) => text.replace(/[^\w\s]/g, '\\$&'));
    return [new RegExp(literals.join('.*'), 'i'), ...asExpression(pattern)];
  });
  return (name) => expressions.some((expression) => expression.test(name));
}
