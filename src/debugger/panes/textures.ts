// The textures as a grid of thumbnails, and for one of them its levels, parameters and draws.
import { enumName } from '../../gl/enums.js';
import { chosenView } from '../../inspect/attachments.js';
import type { Rect } from '../../raster/render-state.js';
import { TEXTURE_UNITS } from '../../raster/render-state.js';
import type { Picture } from '../../replay/picture.js';
import type { Context } from '../../state/index.js';
import { internalFormatName } from '../../state/textures/completeness.js';
import { lastWriterOf } from '../../state/textures/image.js';
import {
  describeTexture,
  enabledTexture,
  type LevelInfo,
  type TextureInfo,
  type TextureObject,
  textureItems,
} from '../../state/textures/index.js';
import { usedTextures } from '../../state/textures/listing.js';
import { textureLabel } from '../../state/textures/object.js';
import type { Point, Size } from '../../support/geometry.js';
import { countOf } from '../../support/wording.js';
import { savePicture } from '../export.js';
import type { Command, KeyHint } from '../keys.js';
import type { OpenTrace } from '../open-trace.js';
import { rangeText, readFloats } from '../picture/attachments.js';
import { overChequers } from '../picture/chequers.js';
import { project } from '../picture/pan-zoom.js';
import { type Dots, resample } from '../picture/resample.js';
import { type PaneContent, type TextRow, textRow } from '../screen.js';
import { dim, type Line, line, plainText, span, strong } from '../text/line.js';
import { ImageCache, WHOLE } from './image.js';
import { ListPane } from './list-pane.js';
import type { PaneContext } from './pane.js';
import { heading, type ListRow, paragraph, placeholder, shownRow } from './rows.js';
import { isEdited, stateRows } from './state-rows.js';
import { type Thumbnail, ThumbnailGrid } from './thumbnail-grid.js';

interface Choice {
  readonly object: TextureObject;
  readonly level?: LevelInfo;
}

/** What the text needs before the preview takes more than its least share. */
const TEXT_WIDTH = 60;

function shapeOf({ width, height, depth, image }: LevelInfo): string {
  return `${width}×${height}${depth > 1 ? `×${depth}` : ''} ${internalFormatName(image.internalFormat)}`;
}

/** A volume's slices lie one above the other. Null for an image with no texels. */
function pictureOf(level: LevelInfo | undefined): Picture | null {
  if (!level || level.width * level.height * level.depth === 0) return null;
  return { width: level.width, height: level.height * level.depth, pixels: level.colors() };
}

/** Only for the textures in view, as a game has hundreds. */
function describe({ gl }: OpenTrace, object: TextureObject): TextureInfo {
  return describeTexture(gl as Context, object);
}

/** Those on which a shader samples it, or fixed function applies it. */
function enabledUnits({ gl, stages }: OpenTrace, { object, units }: TextureInfo): number[] {
  const sampled = stages.flatMap(({ samplers }) =>
    samplers.flatMap((each) => (each.object === object ? each.unit : [])),
  );
  const isFixed = stages.every(({ stage }) => stage !== 'fragment');
  return units.filter(
    (unit) => sampled.includes(unit) || (isFixed && gl && unit < TEXTURE_UNITS && enabledTexture(gl, unit) === object),
  );
}

function summary(trace: OpenTrace, texture: TextureInfo): TextRow {
  const { object, levels, units, incomplete } = texture;
  const enabled = enabledUnits(trace, texture);
  const use = enabled.length > 0 ? span('good', `unit ${enabled.join(' ')}`) : units.length > 0 && dim('bound');
  const more = levels.length > 1 && dim(` ${countOf(levels.length, 'image')}`);
  const shape = levels[0] ? shapeOf(levels[0]) : 'no image';
  return textRow(
    line(span('warning', incomplete ? '!' : ' '), textureLabel(object).padEnd(11), ` ${shape}`, more),
    line(use),
  );
}

/** What a thumbnail's caption can say. */
export function textureFacts(trace: OpenTrace, object: TextureObject) {
  const texture = describe(trace, object);
  const { levels, incomplete } = texture;
  const use = plainText(summary(trace, texture).aside ?? []);
  return {
    label: textureLabel(object),
    shape: levels[0] ? shapeOf(levels[0]) : 'no image',
    use,
    incomplete: incomplete || null,
  };
}

function faultRows({ incomplete }: TextureInfo, width: number): ListRow[] {
  return incomplete ? paragraph(span('warning', `   incomplete: ${incomplete}`), width, 3, { unselectable: true }) : [];
}

function levelRow(texture: TextureInfo, level: LevelInfo): ListRow<Choice> {
  const { image, target } = level;
  const face = target === texture.target ? '' : `${enumName(target).replace('GL_TEXTURE_CUBE_MAP_', '')} `;
  const [call, through] = lastWriterOf(image);
  const writers = dim(`#${image.setBy}${call === image.setBy ? '' : `, ${image.drawnBy ? 'drawn ' : ''}#${call}`}`);
  return {
    text: textRow(line(` ${face}level ${level.level}  ${shapeOf(level)}`), [writers]),
    key: `${target} ${level.level}`,
    target: { call, through },
    item: { object: texture.object, level },
  };
}

/** Of a float texture's base level, since its picture shows only 0 to 1. */
function rangeRows(trace: OpenTrace, { object }: TextureInfo): ListRow[] {
  return trace.cached(`range ${object.name}`, () => {
    const chosen = trace.gl && chosenView(trace.gl, { texture: object.name });
    const floats = chosen && typeof chosen === 'object' && readFloats(trace.timeline.replayer, chosen.view);
    return floats ? [{ text: line(dim(` values from ${rangeText(floats)}`)), unselectable: true }] : [];
  });
}

function detailRows(trace: OpenTrace, texture: TextureInfo, width: number): ListRow<Choice>[] {
  const parameters = textureItems(texture.object).filter(({ type }) => type !== 'opaque');
  return [
    { text: line(strong(texture.label), !texture.incomplete && span('good', ' complete')), unselectable: true },
    ...faultRows(texture, width),
    ...rangeRows(trace, texture),
    ...texture.levels.map((level) => levelRow(texture, level)),
    ...parameters.flatMap((item) =>
      stateRows({ item, isEdited: isEdited(trace, item) }, width, item.name.replace(/\[.*/, '')).map((row) => ({
        ...row,
        item: { object: texture.object },
      })),
    ),
  ];
}

function textWidthOf({ rect: { width, height } }: PaneContext): number {
  return width - 1 - Math.min(height * 2, Math.max(width - TEXT_WIDTH, Math.floor(width * 0.3)));
}

function gridRect({ rect }: PaneContext): Rect {
  return { ...rect, height: Math.max(1, rect.height - INFO_ROWS) };
}

function captionOf(trace: OpenTrace, texture: TextureInfo): Line {
  const { object, levels, incomplete } = texture;
  const tone = incomplete ? 'warning' : enabledUnits(trace, texture).length > 0 ? 'good' : 'plain';
  const size = levels[0] ? `${levels[0].width}×${levels[0].height}` : 'empty';
  return line(span(tone, `${incomplete ? '!' : ' '}${object.name} `), dim(size));
}

function drawsUsing(trace: OpenTrace, { name }: TextureObject): readonly number[] | undefined {
  const outline = trace.frameOutline();
  return outline && (outline.textures.find(({ texture }) => texture === name)?.draws ?? []);
}

function usageText(draws: readonly number[] | undefined): string {
  if (!draws) return 'Looking for its draws…';
  return draws.length === 0 ? 'Not used in this frame' : `Used by ${countOf(draws.length, 'draw')} of this frame`;
}

function drawRows(trace: OpenTrace, object: TextureObject): ListRow<Choice>[] {
  const { index } = trace.timeline;
  const draws = drawsUsing(trace, object);
  const rows = (draws ?? []).map((call) => ({
    text: () => line(dim(` ${call} `), index.nameAt(index.indexOf(call))),
    key: `draw ${call}`,
    target: { call },
    item: { object },
  }));
  return [heading(usageText(draws)), ...rows];
}

/** Those in use come first, by unit, and then those that are only bound. */
function texturesOf(trace: OpenTrace): readonly TextureObject[] {
  return trace.cached('textures', () => {
    const used = trace.gl ? usedTextures(trace.gl) : [];
    const rank = (object: TextureObject): number => enabledUnits(trace, describe(trace, object))[0] ?? TEXTURE_UNITS;
    const bound = used.filter((object) => trace.boundTextures().has(object)).sort((a, b) => rank(a) - rank(b));
    return [...new Set([...bound, ...used])];
  });
}

/** What the filter looks in. */
function searchedText(trace: OpenTrace, object: TextureObject): string {
  return trace.cached(`words ${keyOf(object)}`, () => {
    const texture = describe(trace, object);
    const { text, aside = [] } = summary(trace, texture);
    return `${plainText(text)} ${plainText(aside)} ${texture.incomplete ? 'incomplete' : ''}`
      .toLowerCase()
      .replaceAll('×', 'x');
  });
}

const keyOf = ({ name, target }: TextureObject): string => `${name} ${target}`;

/** The rows under the grid, about the texture under the cursor. */
const INFO_ROWS = 2;

type TextureThumbnail = Thumbnail & { readonly object: TextureObject };

export class TexturesPane extends ListPane<Choice> {
  readonly title = 'Textures';
  readonly views = ['all', 'used in this frame'];
  private readonly imageCache = new ImageCache();
  private readonly grid = new ThumbnailGrid();
  private readonly thumbnailDots = new WeakMap<TextureObject, { readonly size: string; readonly dots: Dots | null }>();
  openKey: string | undefined;
  private filter = '';

  override content(context: PaneContext): PaneContent {
    if (!this.opened(context)) return this.gridContent(context);
    const { state, rect } = context;
    const content = super.content(context);
    const { texture, level } = this.chosen(context);
    const picture = this.preview(context);
    if (!picture) return content;
    const left = textWidthOf(context) + 1;
    const width = rect.width - left;
    const height = Math.min(rect.height, Math.ceil((width * picture.height) / picture.width / 2));
    const image = this.imageCache.image({
      picture,
      rect: { x: rect.x + left, y: rect.y, width, height },
      cell: state.graphicsCell,
    });
    return { ...content, images: [image], status: [dim(`${texture?.label}, level ${level?.level}`)] };
  }

  /** Of the level under the cursor. */
  preview(context: PaneContext): Picture | null {
    const { texture, level } = this.chosen(context);
    return context.trace.cached(`${texture?.label} ${level?.target} ${level?.level}`, () => {
      const texels = pictureOf(level);
      return texels && overChequers(texels);
    });
  }

  hints(context: PaneContext): readonly KeyHint[] {
    const own: KeyHint[] = this.opened(context)
      ? [
          ['open', 'go to call'],
          ['cancel', 'all textures'],
          ['edit', 'change'],
        ]
      : [
          ['open', 'levels, draws'],
          ['search', 'filter'],
          ['view', 'this frame'],
        ];
    return [...own, 'maximise', 'save', ['export', 'export all'], 'draw', 'call'];
  }

  override handle(command: Command, context: PaneContext): boolean {
    const { name, amount } = command;
    if (name === 'export') context.state.saver?.saveTextures(context.state);
    else if (name === 'save') {
      const { texture, level } = this.chosen(context);
      const detail = `texture-${texture?.object.name}${level?.level ? `-level-${level.level}` : ''}`;
      savePicture(context.state, 'texture', pictureOf(level), detail, true);
    } else if (!this.opened(context)) return this.handleInGrid(command, context);
    else if (name === 'cancel' || (name === 'horizontal' && amount < 0)) this.openKey = undefined;
    else return super.handle(command, context);
    return true;
  }

  override click(cell: Point, context: PaneContext): void {
    if (this.opened(context)) super.click(cell, context);
    else this.grid.click(cell, this.thumbnails(context), gridRect(context));
  }

  protected override topicOf(): string {
    return this.openKey ?? '';
  }

  protected rows(context: PaneContext): readonly ListRow<Choice>[] {
    const { trace } = context;
    const opened = this.opened(context);
    return opened
      ? [...detailRows(trace, describe(trace, opened), textWidthOf(context)), ...drawRows(trace, opened)]
      : [];
  }

  private handleInGrid(command: Command, context: PaneContext): boolean {
    const filterBy = (text: string): void => {
      this.filter = text;
    };
    if (command.name === 'open') {
      const object = this.underCursor(context);
      this.grid.key = this.openKey = object && keyOf(object);
    } else if (command.name === 'search')
      context.state.showPrompt({
        label: 'Filter',
        examples: '256x256 rgba, or incomplete',
        initialText: this.filter,
        accept: filterBy,
        preview: filterBy,
      });
    else if (command.name === 'cancel' && this.filter) filterBy('');
    else return this.grid.move(command, this.thumbnails(context), gridRect(context));
    return true;
  }

  private gridContent(context: PaneContext): PaneContent {
    const { state, trace, rect, view } = context;
    const thumbnails = this.thumbnails(context);
    const status = line(
      this.filter && span('changed', `/${this.filter}  `),
      dim(countOf(thumbnails.length, 'texture')),
    );
    const object = thumbnails[this.grid.cursorIn(thumbnails)]?.object;
    if (!object) {
      const none =
        view === 'all' ? 'There is no texture at this call.' : 'This frame uses no texture that exists here.';
      const text = this.filter ? 'Nothing matches the filter. Esc clears it.' : none;
      const isWaiting = view !== 'all' && !trace.frameOutline();
      return {
        rows: placeholder(isWaiting ? 'Replaying the frame…' : text, rect.width)
          .slice(0, rect.height)
          .map(shownRow),
        status,
      };
    }
    const grid = this.grid.content(thumbnails, gridRect(context), state.graphicsCell);
    const texture = describe(trace, object);
    const draws = drawsUsing(trace, object);
    const use = line(dim(` ${usageText(draws)}${draws?.length ? ': ' : '.'}`), draws?.slice(0, 40).join(' '));
    const fault = texture.incomplete && [span('warning', ` incomplete: ${texture.incomplete}`)];
    const rows = [...grid.rows, summary(trace, texture), textRow(fault || use)];
    return { ...grid, rows: rows.slice(0, rect.height), images: rect.height > 1 ? grid.images : [], status };
  }

  thumbnails({ trace, view }: PaneContext): TextureThumbnail[] {
    const words = this.filter.toLowerCase().replaceAll('×', 'x').split(/\s+/).filter(Boolean);
    const used = view === 'all' ? null : new Set(trace.frameOutline()?.textures.map(({ texture }) => texture));
    return texturesOf(trace)
      .filter(
        (object) =>
          (used?.has(object.name) ?? true) && words.every((word) => searchedText(trace, object).includes(word)),
      )
      .map((object) => ({
        object,
        key: keyOf(object),
        caption: () => captionOf(trace, describe(trace, object)),
        dots: (size) => this.dotsOf(trace, object, size),
      }));
  }

  private dotsOf(trace: OpenTrace, object: TextureObject, size: Size): Dots | null {
    const [level] = describe(trace, object).levels;
    const make = (): Dots | null => {
      const texels = pictureOf(level);
      return texels && resample(overChequers(texels), size, project(texels, size, WHOLE));
    };
    const key = `${size.width} ${size.height}`;
    // A draw changes an image in place.
    if (level?.image.drawnBy) return trace.cached(`thumbnail ${keyOf(object)} ${key}`, make);
    if (this.thumbnailDots.get(object)?.size !== key) this.thumbnailDots.set(object, { size: key, dots: make() });
    return this.thumbnailDots.get(object)?.dots ?? null;
  }

  /** Undefined also while the cursor stands where the texture does not exist. */
  opened({ trace }: PaneContext): TextureObject | undefined {
    return this.openKey === undefined ? undefined : texturesOf(trace).find((object) => keyOf(object) === this.openKey);
  }

  private underCursor(context: PaneContext): TextureObject | undefined {
    const thumbnails = this.thumbnails(context);
    return thumbnails[this.grid.cursorIn(thumbnails)]?.object;
  }

  /** The texture under the cursor, and the level to show. */
  private chosen(context: PaneContext): { readonly texture?: TextureInfo; readonly level?: LevelInfo } {
    const object = this.opened(context) ?? this.underCursor(context);
    const texture = object && describe(context.trace, object);
    return { texture, level: this.selection(context)?.item?.level ?? texture?.levels[0] };
  }
}
