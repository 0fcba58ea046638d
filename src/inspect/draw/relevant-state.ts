// Which state a draw depends on: the main switches, and what those that are on bring into play.
import type { StateItem } from '../../state/index.js';

/** A switch, and the state that counts while it is on. With no switch, it always counts. */
type Rule = readonly [whileOn: string | null, names: RegExp];

/** In the order to show them, the likeliest to be at fault first. */
const DRAW_RULES: readonly Rule[] = [
  [null, /^GL_DEPTH_TEST$/],
  ['GL_DEPTH_TEST', /^GL_DEPTH_(FUNC|WRITEMASK)$/],
  [null, /^GL_BLEND$/],
  ['GL_BLEND', /^GL_BLEND_(SRC|DST|EQUATION)$/],
  [null, /^GL_CULL_FACE$/],
  ['GL_CULL_FACE', /^GL_(CULL_FACE_MODE|FRONT_FACE)$/],
  [null, /^GL_ALPHA_TEST$/],
  ['GL_ALPHA_TEST', /^GL_ALPHA_TEST_/],
  ['GL_STENCIL_TEST', /^GL_STENCIL_(?!BACK|CLEAR|BITS)/],
  ['GL_SCISSOR_TEST', /^GL_SCISSOR_/],
  ['GL_COLOR_LOGIC_OP', /LOGIC_OP(_MODE)?$/],
  ['GL_POLYGON_OFFSET_FILL', /^GL_POLYGON_OFFSET_(FILL|FACTOR|UNITS)$/],
  ['GL_FOG', /^GL_FOG(_(MODE|COLOR|DENSITY|START|END))?$/],
  [null, /^GL_(LIGHTING|CURRENT_COLOR|TEXTURE_2D\[GL_TEXTURE0\])$/],
];

/** These count only where they differ from their defaults. */
const CHANGED_RULES: readonly Rule[] = [
  ['GL_BLEND', /^GL_BLEND_/],
  ['GL_STENCIL_TEST', /^GL_STENCIL_BACK/],
  ['GL_LIGHTING', /^GL_(LIGHT\d|LIGHT_MODEL|COLOR_MATERIAL|NORMALIZE|RESCALE|CURRENT_NORMAL)|\[GL_(FRONT|BACK)\]$/],
  [
    null,
    /^GL_(COLOR_WRITEMASK|DRAW_BUFFER|DRAW_FRAMEBUFFER|SHADE_MODEL|POLYGON_MODE|CLIP_PLANE\d|VIEWPORT|DEPTH_RANGE)/,
  ],
  [null, /^GL_(CURRENT_PROGRAM|UNIFORM\[|(VERTEX|FRAGMENT)_PROGRAM_ARB$)/],
  [null, /^GL_(MODELVIEW|PROJECTION)_MATRIX/],
  [null, /^GL_\w+_ARRAY(\[\w+\])?$/],
];

const CLEAR_STATE = /^GL_(\w+_CLEAR_VALUE|(COLOR|DEPTH|STENCIL)_WRITEMASK|SCISSOR_(TEST|BOX)|DRAW_BUFFER)$/;
const UNIT_STATE = /^GL_TEXTURE_(ENV_MODE|BINDING_2D)\[/;
const VERTEX_DATA = /^GL_CURRENT_|_ARRAY_/;
const SAMPLER_STATE = /^GL_TEXTURE_(MIN_FILTER|MAG_FILTER|WRAP_[ST])\[/;

export interface DrawKind {
  readonly isClear: boolean;
  /** What it samples, with each texture's label as the state's names have it. */
  readonly textures: readonly { readonly unit: number; readonly label: string }[];
}

/** `items` has the defaults too. */
export function relevantState(items: readonly StateItem[], { isClear, textures }: DrawKind): StateItem[] {
  if (isClear) return items.filter(({ name }) => CLEAR_STATE.test(name) && !/INDEX|ACCUM/.test(name));
  const on = new Set(items.flatMap(({ name, value }) => (value === true || value === 1 ? name : [])));
  const changed = items.filter(({ isDefault }) => !isDefault);
  const matching = (rules: readonly Rule[], among: readonly StateItem[]): StateItem[] =>
    rules.flatMap(([whileOn, names]) =>
      whileOn && !on.has(whileOn) ? [] : among.filter(({ name }) => names.test(name)),
    );
  const ofTextures = textures.flatMap(({ unit, label }) =>
    items.filter(({ name, isDefault }) =>
      name.includes(`[GL_TEXTURE${unit}]`) || name.includes(`[GL_TEXTURE${unit},`)
        ? UNIT_STATE.test(name) || (!isDefault && !VERTEX_DATA.test(name))
        : name.endsWith(`[${label}]`) && SAMPLER_STATE.test(name),
    ),
  );
  const lights = on.has('GL_LIGHTING')
    ? changed.filter(({ name }) => on.has(/\[(GL_LIGHT\d)\]$/.exec(name)?.[1] ?? ''))
    : [];
  return [...new Set([...matching(DRAW_RULES, items), ...ofTextures, ...matching(CHANGED_RULES, changed), ...lights])];
}
