import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from './helpers/cli.js';

const manual = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', 'traces/README.md', ...manual.map((name) => `docs/${name}`)];

const proseOf = (page: string) => readFileSync(join(root, page), 'utf8').replace(/^```.*?^```/gms, '');

function linksOf(page: string) {
  const links = [...proseOf(page).matchAll(/\]\(([^)\s]+)\)/g)].map(([, link]) => link);
  return links.filter((link) => !/^\w+:/.test(link));
}

/** As GitHub makes them of headings. */
function anchorsOf(page: string) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\w -]/g, '').replaceAll(' ', '-'));
}

test.each(pages)('the links of %s lead to a file and its heading', (page) => {
  const broken = linksOf(page).filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(root, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test('the README links every page of the manual', () => {
  const links = linksOf('README.md');
  expect(manual.filter((name) => !links.includes(`docs/${name}`))).toEqual([]);
});

test('the manual has every kind of warning', () => {
  const sources = readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' }).filter((path) =>
    /\.ts$/.test(path),
  );
  const kinds = sources.flatMap((path) =>
    [...readFileSync(join(root, 'src', path), 'utf8').matchAll(/\bwarn\(\s*'([a-z-]+)',/g)].map(([, kind]) => kind),
  );
  const page = proseOf('docs/check.md');
  expect(kinds).toContain('missing-list');
  expect(kinds.filter((kind) => !page.includes(`\`${kind}\``))).toEqual([]);
});
