// A section's frame strip, and the viewer of its pictures.
import { HEAT_STOPS, TOLERATED } from '../../image/drawings.js';
import { grouped } from '../../support/wording.js';
import type { FrameStatus } from '../result.js';
import { type Content, Markup, markup } from './markup.js';
import type { PngImage, Section, Slide, Strip } from './model.js';

/** In a longer strip, a bar stands for several frames and has the colour of the worst. */
const MOST_BARS = 300;
const WORST_FIRST: readonly FrameStatus[] = ['changed', 'only-a', 'only-b', 'same-picture', 'equal'];

const rgb = (color: readonly number[]): string => `rgb(${color.join()})`;

export function imageHtml({ png, width, height }: PngImage, alt: string, widest = width): Markup {
  const data = new Markup(Buffer.from(png).toString('base64'));
  const share = Math.round((1e4 * width) / widest) / 100;
  return markup`<img alt="${alt}" width="${width}" height="${height}" style="width:${share}%" src="data:image/png;base64,${data}">`;
}

function barsHtml({ cells, legend }: Strip, slides: readonly Slide[]): Markup[] {
  const size = Math.ceil(cells.length / MOST_BARS);
  return Array.from({ length: Math.ceil(cells.length / size) }, (_, bar) => {
    const group = cells.slice(bar * size, (bar + 1) * size);
    const worst = WORST_FIRST.find((wanted) => group.some(({ status }) => status === wanted)) ?? 'equal';
    const range = group.length > 1 ? `${group[0].label} to ${group[group.length - 1].label}` : group[0].label;
    const slide = slides.findIndex(({ cell }) => Math.floor(cell / size) === bar);
    return markup`<i class="${worst}" title="${range}: ${legend[worst]}"${slide >= 0 && markup` data-slide="${slide}"`}></i>`;
  });
}

function legendHtml({ cells, legend }: Strip): Content {
  return WORST_FIRST.map((wanted) => {
    const count = cells.filter(({ status }) => status === wanted).length;
    return count > 0 && markup`<span><i class="${wanted}"></i>${grouped(count)} ${legend[wanted]}</span>`;
  });
}

function heatFigure(heat: PngImage, hasTolerated: boolean): Markup {
  const scale = markup`1 <i class="ramp" style="background:linear-gradient(90deg,${HEAT_STOPS.map(rgb).join()})"></i> 255 levels`;
  const tolerated = hasTolerated && markup`<i style="background:${rgb(TOLERATED)}"></i> tolerated`;
  return markup`<figure class="heat"><figcaption>Heat map<span class="scale">${tolerated}<span>${scale}</span></span></figcaption>${imageHtml(heat, 'Heat map')}</figure>`;
}

function slideHtml(slide: Slide, label: string, { sides }: Section): Markup {
  const { images, heat, worst, caption } = slide;
  const widest = Math.max(images.a?.width ?? 0, images.b?.width ?? 0);
  const figures = (['a', 'b'] as const).map((side) => {
    const image = images[side];
    return (
      image &&
      markup`<figure class="${side}"><figcaption>${sides[side]}</figcaption>${imageHtml(image, sides[side], widest)}</figure>`
    );
  });
  // Only two pictures of one size have a heat map, and can lie on each other.
  const both = heat !== null;
  const modes = markup`<span class="modes"><button data-mode="slider">Slider</button><button data-mode="apart">Side by side</button></span>`;
  const slider = markup`<input type="range" min="0" max="100" step="0.5" value="50" aria-label="Share of ${sides.a}">`;
  return markup`<div class="slide${both && ' both'}"${worst && markup` data-worst="${worst.join()}"`}>
<p class="caption"><span><b>${label}</b> ${caption}</span>${both && modes}</p>
<div class="stage"><div class="wipe">${figures}${both && slider}</div>${heat && heatFigure(heat, slide.hasTolerated)}</div></div>\n`;
}

export function framesHtml(section: Section): Content {
  const { strip, slides } = section;
  if (!strip || strip.cells.length === 0) return null;
  const thumbnails = slides.map(({ cell, thumbnail }, index) => {
    const { label, status } = strip.cells[cell];
    return markup`<button class="${status}" data-slide="${index}" title="${label}">${imageHtml(thumbnail, '')}<span>${label}</span></button>`;
  });
  return markup`<div class="frames" data-mode="apart">
<div class="heading"><h3>${strip.title}</h3><p class="legend">${legendHtml(strip)}</p></div>
<div class="strip">${barsHtml(strip, slides)}</div>
${slides.length > 1 && markup`<div class="thumbnails">${thumbnails}</div>`}
${slides.map((slide) => slideHtml(slide, strip.cells[slide.cell].label, section))}</div>\n`;
}
