// The arguments that OpenGL ES 1.1 refuses and desktop GL takes. Where the specification and Mesa name different
// errors, these are Mesa's, since its answers are what traces hold.
import { GL } from '../../gl/constants.js';
import { enumList, enumName } from '../../gl/enums.js';
import { ES_ENUMS } from '../../gl/profiles.generated.js';
import { wordsOf } from '../profile.js';
import { allOf, among, contextName, type ProfileRule, SHARED_RULES, withoutEnums } from './refusal.js';

const isOfEs = wordsOf(ES_ENUMS);
/** Drivers take these too: ANGLE's S3TC, more clip planes, and a few that Mesa leaves in. */
const TOLERATED = /S3TC_DXT|CLIP_(PLANE|DISTANCE)|WRAP_R|MAX_ELEMENTS_/;

/** A value with no name is left to the entry point, whose message lists the choices. */
const desktopEnums = withoutEnums(
  (value) =>
    value > 0xff && !isOfEs(value.toString(16)) && /^GL_/.test(enumName(value)) && !TOLERATED.test(enumName(value)),
);

const RGB565 = 0x8d62;
const BYTES = [GL.UNSIGNED_BYTE];
const RGBA_TYPES = [...BYTES, GL.UNSIGNED_SHORT_4_4_4_4, GL.UNSIGNED_SHORT_5_5_5_1];

/** Table 3.4, with EXT_texture_format_BGRA8888: each format's types, and its sized internal formats. */
const FORMATS: ReadonlyMap<number, { types: readonly number[]; sized: readonly number[] }> = new Map([
  [GL.ALPHA, { types: BYTES, sized: [GL.ALPHA8] }],
  [GL.RGB, { types: [...BYTES, GL.UNSIGNED_SHORT_5_6_5], sized: [GL.RGB8, RGB565] }],
  [GL.RGBA, { types: RGBA_TYPES, sized: [GL.RGBA8, GL.RGBA4, GL.RGB5_A1] }],
  [GL.LUMINANCE, { types: BYTES, sized: [GL.LUMINANCE8] }],
  [GL.LUMINANCE_ALPHA, { types: BYTES, sized: [GL.LUMINANCE8_ALPHA8, GL.LUMINANCE4_ALPHA4] }],
  // Apple's extension stores such pixels in a GL_RGBA image.
  [GL.BGRA, { types: BYTES, sized: [GL.RGBA] }],
]);
const INTERNAL_FORMATS = [...FORMATS].flatMap(([format, { sized }]) => [format, ...sized]);

/** For a format at `position`, and the type after it. */
function encoding(position: number): ProfileRule {
  const typeFits: ProfileRule = ({ profile, args }) => {
    const [format, type] = args.slice(position) as number[];
    const types = FORMATS.get(format)?.types ?? [];
    if (types.includes(type)) return undefined;
    const takes = `${contextName(profile)} takes ${enumList(types)} with ${enumName(format)}`;
    return { code: GL.INVALID_OPERATION, reason: `type is ${enumName(type, '0')}; ${takes}` };
  };
  // The depth formats belong to framebuffer objects, which are unsupported.
  const rule = allOf(among(position, [...FORMATS.keys()], GL.INVALID_VALUE), typeFits);
  return (call) => (call.args[position] === GL.DEPTH_STENCIL ? undefined : rule(call));
}

const unconverted: ProfileRule = ({ profile, args }) => {
  const [internal, format] = [args[2], args[6]] as number[];
  if (internal === format || FORMATS.get(format)?.sized.includes(internal)) return undefined;
  const given = `internalformat is ${internal > 4 ? enumName(internal) : internal} and format is ${enumName(format)}`;
  const code = INTERNAL_FORMATS.includes(internal) ? GL.INVALID_OPERATION : GL.INVALID_VALUE;
  return { code, reason: `${given}; in ${contextName(profile)} they must be the same` };
};

const noBorder = (position: number): ProfileRule => among(position, [0], GL.INVALID_VALUE);
const bothFaces = among(0, [GL.FRONT_AND_BACK]);
const strOnly = among(0, [GL.TEXTURE_GEN_STR_OES]);
/** EXT_texture_lod_bias gives a bias only to the unit. */
const withoutLodBias = withoutEnums((value) => value === GL.TEXTURE_LOD_BIAS);

function family(stem: string, forms: string, rule: ProfileRule): typeof SHARED_RULES {
  return Object.fromEntries(forms.split(' ').map((form) => [stem + form, rule]));
}

const RULES: typeof SHARED_RULES = {
  ...SHARED_RULES,
  ...family('glMaterial', 'f fv x xv', bothFaces),
  ...family('glTexGen', 'f fv i iv xOES xvOES', strOnly),
  ...family('glTexParameter', 'f fv i iv x xv', withoutLodBias),
  glTexImage2D: allOf(noBorder(5), encoding(6), unconverted),
  glTexSubImage2D: encoding(6),
  glCopyTexImage2D: noBorder(7),
  glReadPixels: encoding(4),
};

export const esRefusal: ProfileRule = (call) => RULES[call.info.coreName]?.(call) ?? desktopEnums(call);
