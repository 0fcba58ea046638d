// JUnit XML, as Jenkins, GitLab and the GitHub actions for it read it.
import { type Markup, markup } from './markup.js';
import type { Verdict } from './model.js';

export interface TestCase {
  readonly name: string;
  readonly verdict: Verdict;
  /** A word for the kind of failure. */
  readonly type: string;
  readonly message: string;
  readonly details: readonly string[];
  readonly seconds?: number;
}

function caseXml(suite: string, { name, verdict, type, message, details, seconds = 0 }: TestCase): Markup {
  const tag = verdict === 'failed' ? 'failure' : 'error';
  const text = [message, ...details].map((line) => markup`${line}\n`);
  const body =
    verdict === 'passed'
      ? markup`<system-out>${text}</system-out>`
      : markup`<${tag} type="${type}" message="${message}">${text}</${tag}>`;
  return markup`    <testcase classname="${suite}" name="${name}" time="${seconds.toFixed(3)}">
      ${body}
    </testcase>\n`;
}

export function junitXml(suite: string, cases: readonly TestCase[]): string {
  const count = (wanted: Verdict): number => cases.filter(({ verdict }) => verdict === wanted).length;
  const time = cases.reduce((sum, { seconds = 0 }) => sum + seconds, 0).toFixed(3);
  const totals = markup`name="${suite}" tests="${cases.length}" failures="${count('failed')}" errors="${count('error')}" time="${time}"`;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites ${totals}>
  <testsuite ${totals} skipped="0">
${cases.map((each) => caseXml(suite, each))}  </testsuite>
</testsuites>
`.source;
}
