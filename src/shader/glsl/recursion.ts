// GLSL forbids recursion, even where it would never run.
import type { GlslFunction } from './tree.js';

/** A function that calls itself, directly or not. `resolve` gives the body that a call reaches, if there is one. */
export function findRecursion(
  functions: Iterable<GlslFunction>,
  resolve: (callee: GlslFunction) => GlslFunction | undefined,
): GlslFunction | null {
  const states = new Map<GlslFunction, 'open' | 'done'>();
  // A chain of calls can be longer than the stack is deep.
  const path: [GlslFunction | null, Iterator<GlslFunction>][] = [[null, functions[Symbol.iterator]()]];
  while (path.length > 0) {
    const [caller, callees] = path[path.length - 1];
    const next = callees.next();
    if (next.done) {
      if (caller) states.set(caller, 'done');
      path.pop();
      continue;
    }
    const callee = resolve(next.value);
    if (!callee || states.get(callee) === 'done') continue;
    if (states.has(callee)) return callee;
    states.set(callee, 'open');
    path.push([callee, callee.callees.keys()]);
  }
  return null;
}
