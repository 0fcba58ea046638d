// What the inspector shows of each pane.

import { ListPane } from '../../debugger/panes/list-pane.js';
import { meshOf, vertexLine } from '../../debugger/panes/mesh.js';
import { sourceRows, subjectLine, valueRows } from '../../debugger/panes/shader-rows.js';
import { textureFacts } from '../../debugger/panes/textures.js';
import { dim, line, plainText } from '../../debugger/text/line.js';
import { meshPicture } from '../../inspect/mesh/picture.js';
import { countOf } from '../../support/wording.js';
import type { CanvasImage, PanelContent, PanelView } from '../protocol.js';
import { imageOf, imageOfDots } from './images.js';
import { Memo } from './memo.js';
import type { PageModel } from './page-model.js';
import { rowWindow } from './rows.js';

const MESH_SIZE = { width: 560, height: 480 };
const TILE_SIZE = { width: 104, height: 104 };
const SOURCE_LINES = 400;
const LONGEST_LINE = 2000;

const meshImage = new Memo<CanvasImage>();
const preview = new Memo<CanvasImage>();

const empty = (text: string): PanelContent => ({ kind: 'empty', text });

function meshContent(model: PageModel): PanelContent {
  const context = model.contextOf('mesh');
  const mesh = meshOf(context);
  if (!mesh)
    return empty(
      mesh === null
        ? 'This call draws no geometry. Choose a draw in the outline, or with the scrubber.'
        : 'Replaying the draw…',
    );
  const camera = model.panes.mesh.viewOf(context, mesh, MESH_SIZE.width, MESH_SIZE.height);
  const image = meshImage.get([mesh, JSON.stringify(camera)], () => imageOf(meshPicture(mesh, camera)));
  const count = countOf(mesh.count + mesh.omitted, 'vertex', 'vertices');
  return {
    kind: 'mesh',
    image,
    camera,
    text: [vertexLine(mesh, camera), line(dim(`${count}. Drag to turn it.`))],
  };
}

function shaderContent(model: PageModel): PanelContent {
  const { shader } = model.panes;
  const subject = shader.subject(model.contextOf('shader'));
  if (typeof subject === 'string') return empty(subject);
  const { invocation, title } = subject;
  const { steps, nonFinite } = invocation;
  const { step } = shader;
  const here = steps.at(step);
  const source = sourceRows(invocation, step, LONGEST_LINE, SOURCE_LINES).map(([, ...text]) => {
    const number = Number(text[1].text);
    const isOnLine = (each: (typeof steps)[number]): boolean => each.source === here?.source && each.line === number;
    // In a loop, a second click goes to the line's next turn.
    const next = steps.findIndex((each, at) => at > step && isOnLine(each));
    return { text, step: next >= 0 ? next : steps.findIndex(isOnLine), isCurrent: number === here?.line };
  });
  return {
    kind: 'shader',
    title: subjectLine(title, invocation, step),
    source,
    values: valueRows(invocation, step, Infinity),
    step,
    steps: steps.length,
    nonFinite: nonFinite[0] ? { value: nonFinite[0].value, step: nonFinite[0].step } : null,
    hasTexel: shader.texel(invocation) !== undefined,
  };
}

function textureContent(model: PageModel): PanelContent {
  const {
    trace,
    panes: { textures },
    windows,
  } = model;
  const context = model.contextOf('textures');
  if (textures.opened(context)) {
    const picture = textures.preview(context);
    const image = picture && preview.get([picture], () => imageOf(picture));
    return { kind: 'rows', ...rowWindow(model, 'textures', textures, 'All textures'), preview: image };
  }
  const all = textures.thumbnails(context);
  if (all.length === 0)
    return empty(trace.queries.pending ? 'Replaying the frame…' : 'There is no such texture at this call.');
  const { first, count } = windows.textures;
  const tiles = all.slice(first, first + count).map(({ key, object, dots }) => {
    const made = dots(TILE_SIZE);
    return { key, ...textureFacts(trace, object), image: made && imageOfDots(made) };
  });
  return { kind: 'textures', first, total: all.length, tiles };
}

function contentOf(model: PageModel): PanelContent {
  const { panel, panes } = model;
  const pane = panes[panel];
  if (panel === 'mesh') return meshContent(model);
  if (panel === 'textures') return textureContent(model);
  if (!(pane instanceof ListPane)) return shaderContent(model);
  const isOpen = pane === panes.lists && panes.lists.opened(model.contextOf(panel));
  const listed = rowWindow(model, panel, pane, isOpen ? 'All lists' : null);
  const [row] = listed.rows;
  const isPlaceholder =
    listed.total === 1 && !listed.opened && row.kind === 'prose' && row.text.every(({ tone }) => tone === 'dim');
  return isPlaceholder ? empty(plainText(row.text)) : { kind: 'rows', ...listed };
}

export function panelView(model: PageModel): PanelView {
  const { panel: pane, state } = model;
  return {
    pane,
    views: model.viewsOf(pane),
    view: model.contextOf(pane).view,
    filter: state.stateFilter,
    content: contentOf(model),
  };
}
