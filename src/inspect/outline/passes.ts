// Joins a frame's sections into passes, and labels them.
import type { Matrix, Viewport } from '../../raster/render-state.js';
import { sameValue } from '../../state/table.js';
import { type Size, sameSize } from '../../support/geometry.js';
import { countOf, listText } from '../../support/wording.js';
import type { FrameOutline, OutlineClear, OutlineDraw, OutlinePass, TextureDraws } from './frame-outline.js';

/** Where drawing goes, and under which marker. */
export interface SectionPlace {
  readonly markerStart: number;
  readonly markers: readonly string[];
  readonly target: string;
  readonly owners: readonly unknown[];
  readonly size: Size;
}

export interface SectionView {
  readonly projection: Matrix;
  readonly viewport: Viewport;
  readonly perspective: boolean;
}

/** Draws in a row with one place and one view. */
export interface FrameSection {
  readonly place: SectionPlace;
  /** Null while it has only images. */
  view: SectionView | null;
  readonly clears: OutlineClear[];
  readonly draws: OutlineDraw[];
  testsDepth: boolean;
  writesColor: boolean;
  usesStencil: boolean;
}

type Sections = readonly FrameSection[];

/** A section with fewer draws may be one object that has a view of its own. */
const SMALL_SECTION = 16;
/** With more views than this in a row, the view is no longer what tells passes apart. */
const MOST_VIEWS = 8;
/** Likewise for going back and forth between a few. */
const MOST_SWITCHES = 48;

function runsOf<T>(items: readonly T[], continues: (before: T, item: T) => boolean): T[][] {
  const runs: T[][] = [];
  for (const [i, item] of items.entries()) {
    if (i > 0 && continues(items[i - 1], item)) runs[runs.length - 1].push(item);
    else runs.push([item]);
  }
  return runs;
}

const viewsOf = (sections: Sections): SectionView[] => sections.flatMap(({ view }) => view ?? []);
const distinct = (views: readonly SectionView[], key: (view: SectionView) => unknown): number =>
  new Set(views.map((view) => JSON.stringify(key(view)))).size;
const rectOf = ({ viewport: { x, y, width, height } }: SectionView) => ({ x, y, width, height });
const rangeOf = ({ viewport: { near, far } }: SectionView): [number, number] => [near, far];
const sumOf = (draws: readonly OutlineDraw[], key: 'primitives' | 'pixels'): number =>
  draws.reduce((sum, draw) => sum + draw[key], 0);

function joinSections(sections: Sections): Sections[] {
  const isSmall = ({ draws }: FrameSection): boolean => draws.length < SMALL_SECTION;
  const mayJoin = (a: FrameSection, b: FrameSection): boolean =>
    a.place === b.place && b.clears.length === 0 && isSmall(a) && isSmall(b);
  return runsOf(sections, mayJoin).flatMap((run) => {
    const passes = runsOf(run, (a, b) => a.view?.perspective === b.view?.perspective).flatMap((alike) =>
      distinct(viewsOf(alike), (view) => view) > MOST_VIEWS ? [alike] : alike.map((section) => [section]),
    );
    return passes.length > MOST_SWITCHES ? [run] : passes;
  });
}

/** What a pass's label depends on in the rest of the frame. */
interface Surroundings {
  /** The widest depth range of any pass in perspective. */
  readonly mainRange: readonly [number, number] | null;
  /** The position of the first pass in perspective on the same target. */
  readonly scene: number | undefined;
  readonly position: number;
}

type UnlabelledPass = Omit<OutlinePass, 'label'>;

function passOf(sections: Sections): UnlabelledPass {
  const [{ place, clears }] = sections;
  const draws = sections.flatMap((section) => section.draws);
  const views = viewsOf(sections);
  const common = <T>(key: (view: SectionView) => T): T | null => (distinct(views, key) === 1 ? key(views[0]) : null);
  return {
    firstCall: (clears[0] ?? draws[0]).call,
    lastCall: (draws.at(-1) ?? clears[clears.length - 1]).call,
    markers: place.markers,
    target: place.target,
    projection: common(({ perspective }) => (perspective ? 'perspective' : 'orthographic')),
    viewport: common(rectOf),
    depthRange: common(rangeOf),
    clears,
    primitives: sumOf(draws, 'primitives'),
    pixels: sumOf(draws, 'pixels'),
    draws,
  };
}

function kindOf(pass: UnlabelledPass, sections: Sections, { mainRange, scene, position }: Surroundings): string {
  const { projection, depthRange } = pass;
  if (viewsOf(sections).length === 0) return pass.primitives > 0 ? 'pixel rectangles' : 'nothing drawn';
  if (projection === null) return 'perspective and 2D by turns';
  if (projection === 'perspective') {
    if (!depthRange || !mainRange || sameValue(depthRange, mainRange)) return projection;
    const [[near, far], [mainNear, mainFar]] = [depthRange, mainRange];
    if (near === mainNear && Math.abs(far - near) < Math.abs(mainFar - near)) return 'perspective foreground';
    return near === far && far === mainFar ? 'perspective sky' : projection;
  }
  if (scene !== undefined && scene < position) return '2D overlay';
  if (sections.some(({ testsDepth }) => testsDepth)) return 'orthographic';
  return scene === undefined ? '2D' : '2D background';
}

const short = (value: number): number => Number(value.toPrecision(3));

function detailsOf({ viewport, depthRange, primitives }: UnlabelledPass, sections: Sections): string[] {
  const views = viewsOf(sections);
  const details: string[] = [];
  if (primitives > 0 && !sections.some(({ writesColor }) => writesColor))
    details.push(sections.some(({ usesStencil }) => usesStencil) ? 'stencil only' : 'depth only');
  if (viewport && !(viewport.x === 0 && viewport.y === 0 && sameSize(viewport, sections[0].place.size)))
    details.push(`viewport ${viewport.width}×${viewport.height} at (${viewport.x}, ${viewport.y})`);
  if (depthRange && !sameValue(depthRange, [0, 1])) details.push(`depth range ${depthRange.map(short).join(' to ')}`);
  const varying = { projection: ({ projection }: SectionView) => projection, viewport: rectOf, 'depth range': rangeOf };
  for (const [noun, key] of Object.entries(varying)) {
    const count = distinct(views, key);
    if (count > 1) details.push(countOf(count, noun));
  }
  return details;
}

function labelOf(pass: UnlabelledPass, sections: Sections, surroundings: Surroundings): string {
  const { markers, target, draws, clears } = pass;
  const cleared = listText([...new Set(clears.flatMap(({ buffers }) => buffers))]);
  const kind = draws.length > 0 ? kindOf(pass, sections, surroundings) : `clear of ${cleared || 'nothing'}`;
  const parts = [
    target === 'window' ? kind : `${kind} in ${target}`,
    ...detailsOf(pass, sections),
    ...(draws.length > 0 ? [countOf(draws.length, 'draw')] : []),
  ];
  return `${markers.length > 0 ? `${markers.join(' > ')}: ` : ''}${parts.join(', ')}`;
}

function textureDrawsOf(sections: Sections): TextureDraws[] {
  const calls = new Map<number, Set<number>>();
  for (const { call, textures, incompleteTextures } of sections.flatMap(({ draws }) => draws))
    for (const name of [...textures, ...incompleteTextures]) calls.set(name, (calls.get(name) ?? new Set()).add(call));
  return Array.from(calls, ([texture, draws]) => ({ texture, draws: [...draws] })).sort(
    (a, b) => a.texture - b.texture,
  );
}

export function outlineOf(frame: number, sections: Sections): FrameOutline {
  const joined = joinSections(sections);
  const passes = joined.map(passOf);
  const scenes = new Map<unknown, number>();
  const ownerAt = (position: number): unknown => joined[position][0].place.owners[0];
  const widthOf = (range: Surroundings['mainRange']): number => (range ? Math.abs(range[1] - range[0]) : -1);
  let mainRange: Surroundings['mainRange'] = null;
  for (const [position, pass] of passes.entries()) {
    if (pass.projection !== 'perspective') continue;
    if (!scenes.has(ownerAt(position))) scenes.set(ownerAt(position), position);
    if (widthOf(pass.depthRange) > widthOf(mainRange)) mainRange = pass.depthRange;
  }
  return {
    frame,
    passes: passes.map((pass, position) => ({
      label: labelOf(pass, joined[position], { mainRange, scene: scenes.get(ownerAt(position)), position }),
      ...pass,
    })),
    textures: textureDrawsOf(sections),
  };
}
