// Writes the page's document. `web/document.ts` reads it.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { markup } from '../diff/report/markup.js';
import { type PolicySources, policyOf, scriptHash } from '../diff/report/policy.js';
import { ELEMENT_IDS, type PageBundle, type PageStart } from '../web/start.js';

/** Sources that run unbundled, as in tests, use the build's. */
const BUNDLE = import.meta.url.endsWith('.ts') ? '../../dist/viewer.json' : './viewer.json';

let bundle: PageBundle | undefined;

function pageBundle(): PageBundle {
  bundle ??= JSON.parse(readFileSync(new URL(BUNDLE, import.meta.url), 'utf8')) as PageBundle;
  return bundle;
}

export const pack = (bytes: Uint8Array): string => gzipSync(bytes).toString('base64');

/** What a policy must allow: the loader, what it unpacks, and the kernels. */
export const pageSources = (): PolicySources => ({
  'script-src': `${scriptHash(pageBundle().loader)} blob: 'wasm-unsafe-eval'`,
  'worker-src': 'blob:',
  'img-src': 'data: blob:',
});

/** Only a served page may connect, and only to its server. */
export const pagePolicy = (isServed: boolean): string =>
  policyOf(pageSources(), isServed ? { 'connect-src': "'self'" } : {});

const dataElement = (id: string, text: string): string => `<script type="text/plain" id="${id}">${text}</script>\n`;

/** The loader and its data. An embedded source's `packed` is its place among `traces`, which are packed. */
export function pageElements(starts: readonly PageStart[], traces: readonly string[]): string {
  const { loader, page, style, worker } = pageBundle();
  return [
    `<script>${loader}</script>\n`,
    // With no "<", no text can end the element.
    dataElement(ELEMENT_IDS.starts, JSON.stringify(starts).replaceAll('<', '\\u003c')),
    dataElement(ELEMENT_IDS.worker, worker),
    dataElement(ELEMENT_IDS.style, style),
    dataElement(ELEMENT_IDS.page, page),
    ...traces.map((packed, number) => dataElement(ELEMENT_IDS.trace(number), packed)),
  ].join('');
}

export function pageDocument(start: PageStart, traces: readonly string[] = []): string {
  const title = start.source ? `${start.source.name} · glrewind` : 'glrewind';
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${pagePolicy(start.source?.kind === 'served')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="referrer" content="no-referrer">
<link rel="icon" href="data:,">
${markup`<title>${title}</title>`.source}
</head>
<body>
<div id="${ELEMENT_IDS.root}"><p role="status">Opening…</p><noscript>This page needs JavaScript to draw the trace.</noscript></div>
${pageElements([start], traces)}</body>
</html>
`;
}
