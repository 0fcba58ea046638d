// The report page: one file that asks for nothing else.
import { countOf } from '../../support/wording.js';
import { framesHtml, imageHtml } from './html-frames.js';
import { gridHtml, moreHtml, tableHtml } from './html-tables.js';
import { type Content, Markup, markup } from './markup.js';
import type { CauseCard, Page, ReportViewer, Section, TracePlace, Verdict } from './model.js';
import { PAGE_SCRIPT } from './page-script.js';
import { PAGE_STYLE } from './page-style.js';
import { policyOf, scriptHash } from './policy.js';

/** Of a suite: the rest have only their line in the list, or are counted. */
const MOST_SECTIONS = 50;
const MOST_LINES = 2000;
const MOST_WARNINGS = 20;
const WORST_FIRST: readonly Verdict[] = ['failed', 'error', 'passed'];

const badge = (verdict: Verdict, count?: number): Markup =>
  markup`<span class="badge ${verdict}">${count === undefined ? verdict : countOf(count, verdict, verdict === 'error' ? 'errors' : verdict)}</span>`;

const causesOf = ({ cause, moreCauses = [] }: Section): CauseCard[] => (cause ? [cause, ...moreCauses] : []);

function causeHtml({ sentence, table, figure, places = [] }: CauseCard, title: string, viewer?: ReportViewer): Markup {
  const links = places.flatMap((place) => {
    const link = viewer?.links.get(place);
    return link ? markup`<a href="${link}">${place.label}</a>` : [];
  });
  const pixels =
    figure &&
    markup`<figure>${imageHtml(figure.image, 'Its pixels')}<figcaption>${figure.caption}</figcaption></figure>`;
  return markup`<div class="cause"><div><h3>${title}</h3><p>${sentence}</p>${table && gridHtml(table)}${links.length > 0 && markup`<nav>${links}</nav>`}</div>${pixels}</div>\n`;
}

function bodyHtml(section: Section, viewer?: ReportViewer): Markup {
  const causes = causesOf(section).map((each, index, { length }) =>
    causeHtml(each, length > 1 ? `Cause ${index + 1} of ${length}` : 'Cause', viewer),
  );
  const { summary, facts, cause, tables, warnings } = section;
  const listed = warnings.slice(0, MOST_WARNINGS).map((warning) => markup`<li>${warning}</li>`);
  return markup`${summary && !cause && markup`<p>${summary}</p>`}<dl>${facts.map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>
${causes}
${framesHtml(section)}${tables.map(tableHtml)}
${listed.length > 0 && markup`<ul class="warnings">${listed}</ul>${moreHtml(warnings.length - listed.length)}`}`;
}

const hasDetails = ({ strip, warnings }: Section): boolean => strip !== undefined || warnings.length > 0;

const worstFirst = (sections: readonly Section[]): Section[] =>
  WORST_FIRST.flatMap((wanted) => sections.filter(({ verdict }) => verdict === wanted));

const detailedOf = (sections: readonly Section[]): readonly Section[] =>
  sections.length === 1 ? sections : worstFirst(sections).filter(hasDetails).slice(0, MOST_SECTIONS);

/** Those of the causes that the page shows. */
export const placesOf = ({ sections }: Page): TracePlace[] =>
  detailedOf(sections)
    .flatMap(causesOf)
    .flatMap(({ places }) => places ?? []);

function suiteHtml(sections: readonly Section[], viewer?: ReportViewer): Content {
  const sorted = worstFirst(sections);
  const detailed = detailedOf(sections);
  const lines = sorted.slice(0, MOST_LINES).map((section) => {
    const { name, verdict, summary } = section;
    const index = detailed.indexOf(section);
    const link = index < 0 ? name : markup`<a href="#case-${index}">${name}</a>`;
    return markup`<tr><td>${badge(verdict)}</td><td>${link}</td><td>${summary}</td></tr>\n`;
  });
  const cards = detailed.map(
    (section, index) => markup`<section id="case-${index}"><h2>${badge(section.verdict)} ${section.name}</h2>
${bodyHtml(section, viewer)}</section>\n`,
  );
  const list = markup`<div class="scroll"><table class="suite">${lines}</table></div>`;
  return [markup`<section>${list}${moreHtml(sorted.length - lines.length)}</section>\n`, cards];
}

export function htmlPage({ command, headline, sections }: Page, viewer?: ReportViewer): string {
  const single = sections.length === 1 ? sections[0] : undefined;
  const badges = WORST_FIRST.map((wanted) => {
    const count = sections.filter(({ verdict }) => verdict === wanted).length;
    return count > 0 && badge(wanted, single ? undefined : count);
  });
  const own = { 'img-src': 'data:', 'style-src': "'unsafe-inline'", 'script-src': scriptHash(PAGE_SCRIPT) };
  const policy = policyOf(own, viewer?.sources ?? {});
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${command}: ${headline}</title>
<style>${new Markup(PAGE_STYLE)}</style>
</head>
<body>
<header><p class="command">${command}</p><h1><span>${headline}</span>${badges}</h1></header>
<main>${single ? markup`<section>${bodyHtml(single, viewer)}</section>` : suiteHtml(sections, viewer)}</main>
<script>${new Markup(PAGE_SCRIPT)}</script>
${viewer && new Markup(viewer.elements)}</body>
</html>
`.source;
}
