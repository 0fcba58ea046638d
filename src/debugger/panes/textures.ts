// The textures, and for one of them its levels and parameters.
import { enumName } from '../../gl/enums.js';
import { chosenView } from '../../inspect/attachments.js';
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
import { countOf } from '../../support/wording.js';
import { savePicture } from '../export.js';
import type { Command, KeyHint } from '../keys.js';
import type { OpenTrace } from '../open-trace.js';
import { rangeText, readFloats } from '../picture/attachments.js';
import { overChequers } from '../picture/chequers.js';
import { type PaneContent, type TextRow, textRow } from '../screen.js';
import { dim, line, span, strong } from '../text/line.js';
import { DrillDownPane } from './drill-down-pane.js';
import { ImageCache } from './image.js';
import type { PaneContext } from './pane.js';
import { type ListRow, paragraph, placeholder } from './rows.js';
import { stateRows } from './state-rows.js';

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
      stateRows({ item }, width, item.name.replace(/\[.*/, '')).map((row) => ({
        ...row,
        item: { object: texture.object },
      })),
    ),
  ];
}

function textWidthOf({ rect: { width, height } }: PaneContext): number {
  return width - 1 - Math.min(height * 2, Math.max(width - TEXT_WIDTH, Math.floor(width * 0.3)));
}

export class TexturesPane extends DrillDownPane<TextureObject, Choice> {
  readonly title = 'Textures';
  private readonly imageCache = new ImageCache();

  override content(context: PaneContext): PaneContent {
    const { state, trace, rect } = context;
    const content = super.content(context);
    const { texture, level } = this.chosen(context);
    const picture = trace.cached(`${texture?.label} ${level?.target} ${level?.level}`, () => {
      const texels = pictureOf(level);
      return texels && overChequers(texels);
    });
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

  hints(context: PaneContext): readonly KeyHint[] {
    const own: KeyHint[] = this.opened(context)
      ? [
          ['open', 'who set it'],
          ['cancel', 'all textures'],
        ]
      : [['open', 'levels and parameters']];
    return [...own, 'save', 'maximise', 'draw', 'call'];
  }

  override handle(command: Command, context: PaneContext): boolean {
    const { texture, level } = this.chosen(context);
    const detail = `texture-${texture?.object.name}${level?.level ? `-level-${level.level}` : ''}`;
    if (command.name === 'save') savePicture(context.state, 'texture', pictureOf(level), detail, true);
    else return super.handle(command, context);
    return true;
  }

  /** Those in use come first, by unit, and then those that are only bound. */
  protected entries({ trace }: PaneContext): ReadonlyMap<string, TextureObject> {
    return trace.cached('textures', () => {
      const used = trace.gl ? usedTextures(trace.gl) : [];
      const rank = (object: TextureObject): number => enabledUnits(trace, describe(trace, object))[0] ?? TEXTURE_UNITS;
      const bound = used.filter((object) => trace.boundTextures().has(object)).sort((a, b) => rank(a) - rank(b));
      return new Map([...bound, ...used].map((object) => [`${object.name} ${object.target}`, object]));
    });
  }

  protected rows(context: PaneContext): readonly ListRow<Choice>[] {
    const { trace, rect } = context;
    const width = textWidthOf(context);
    const opened = this.opened(context);
    if (opened) return detailRows(trace, describe(trace, opened), width);
    const rows = [...this.entries(context)].flatMap(([key, object]): ListRow<Choice>[] => [
      { text: () => summary(trace, describe(trace, object)), key, item: { object } },
      ...(trace.boundTextures().has(object) ? faultRows(describe(trace, object), width) : []),
    ]);
    return rows.length > 0 ? rows : placeholder('There is no texture at this call.', rect.width);
  }

  /** The texture under the cursor, and the level to show. */
  private chosen(context: PaneContext): { readonly texture?: TextureInfo; readonly level?: LevelInfo } {
    const choice = this.selection(context)?.item;
    const texture = choice && describe(context.trace, choice.object);
    return { texture, level: choice?.level ?? texture?.levels[0] };
  }
}
