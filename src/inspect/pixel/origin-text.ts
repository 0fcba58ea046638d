// The roots of a fragment's colour, for people to read.
import type { Color8 } from '../../raster/observer.js';
import { escapeControls } from '../../support/escape.js';
import { settingText, shortNumber, tupleText } from '../settings.js';
import { labelled as row } from '../shader/text.js';
import type { BorderShare, ColorOrigin, LightingTerm, StoringCall, VertexShare } from './events.js';

/** Writes a colour; a terminal may add a swatch. */
export type ColorText = (color: Color8) => string;

const callText = ({ setBy = null, function: name = '' }: Partial<VertexShare> = {}): string =>
  setBy === null ? 'the default' : `call ${setBy} ${escapeControls(name)}`;

function sourceText({ source, vertices, lighting }: ColorOrigin): string {
  const writers = new Set(vertices.map(({ setBy }) => setBy));
  const writer = callText(vertices[0]);
  return {
    current: writers.size > 1 ? "each vertex's current colour" : `the current colour (${writer})`,
    array: `the colour array (${writer})`,
    lighting: `lighting of the ${lighting?.face} face`,
    'vertex-shader': 'the vertex shader',
    'raster-position': "the raster position's colour",
    image: "the call's image",
  }[source];
}

function termRows(terms: readonly LightingTerm[], colorText: ColorText): string[] {
  const said = new Set<string>();
  return terms.flatMap(({ light, term, color, settings }) => {
    // A term of nothing that no call has asked for is noise, but a missing diffuse term is the usual fault.
    if (term !== 'diffuse' && color.every((byte) => byte === 0) && settings[0].setBy === null) return [];
    const news = settings.map(settingText).filter((text) => !said.has(text));
    for (const text of news) said.add(text);
    const label = light === null ? (term === 'emission' ? 'material' : 'scene') : `light ${light}`;
    return [row(label, `${colorText(color)} ${term}`), ...news.map((text) => row('', text))];
  });
}

/** Unless `isWhole`, only the source. */
export function originRows(origin: ColorOrigin, colorText: ColorText, isWhole: boolean): string[] {
  const { source, settings, vertices, lighting } = origin;
  const head = row('from', sourceText(origin));
  if (!isWhole) return [head];
  const isUniform = source === 'current' && vertices.every(({ setBy }) => setBy === vertices[0].setBy);
  const vertexRows = (isUniform ? [] : vertices).map((share) => {
    const { vertex, weight, color, normal } = share;
    const along = normal ? `, normal ${tupleText(normal.map((each) => shortNumber(each, 2)))}` : '';
    const writer = source === 'current' ? ` (${callText(share)})` : '';
    return row(`vertex ${vertex}`, `${colorText(color)}, weight ${shortNumber(weight, 2)}${along}${writer}`);
  });
  const hasNoLight = lighting?.terms.length === 2;
  return [
    head,
    ...settings.map((setting) => row('', settingText(setting))),
    ...vertexRows,
    ...termRows(lighting?.terms ?? [], colorText),
    ...(hasNoLight ? [row('lights', 'none is enabled')] : []),
  ];
}

export function borderRows({ share, color, settings }: BorderShare, colorText: ColorText): string[] {
  const what = color ? `the border colour ${colorText(color)}` : "the image's border texels";
  return [
    row('border', `${shortNumber(100 * share, 1)}% of the texel is ${what}`),
    ...settings.map((setting) => row('', settingText(setting))),
  ];
}

/** `ownFrame` is that of the rejected fragment, if it is known. */
export function storedText(storedBy: StoringCall | null, ownFrame?: number): string {
  if (!storedBy) return 'never stored: no call has cleared or written it';
  const { call, primitive, frame } = storedBy;
  const which = primitive === null ? '' : `, primitive ${primitive}`;
  return `stored by call ${call} ${escapeControls(storedBy.function)}${which}${frame === ownFrame ? '' : `, in frame ${frame}`}`;
}
