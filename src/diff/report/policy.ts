import { createHash } from 'node:crypto';

/** By directive of a content security policy, what it allows. */
export type PolicySources = Readonly<Record<string, string>>;

export const scriptHash = (script: string): string =>
  `'sha256-${createHash('sha256').update(script).digest('base64')}'`;

/** It allows what any of the parts does, and nothing else. */
export function policyOf(...parts: readonly PolicySources[]): string {
  const all: Record<string, string> = { 'default-src': "'none'", 'base-uri': "'none'", 'form-action': "'none'" };
  for (const [directive, sources] of parts.flatMap(Object.entries))
    all[directive] = directive in all ? `${all[directive]} ${sources}` : sources;
  return Object.entries(all)
    .map((entry) => entry.join(' '))
    .join('; ');
}
