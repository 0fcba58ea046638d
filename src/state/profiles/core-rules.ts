// The arguments that a context without the fixed-function pipeline refuses (OpenGL 3.3 core, appendix E.2).
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { REMOVED_ENUMS } from '../../gl/profiles.generated.js';
import { wordsOf } from '../profile.js';
import { allOf, among, contextName, lacking, type ProfileRule, SHARED_RULES, withoutEnums } from './refusal.js';

const isRemoved = wordsOf(REMOVED_ENUMS);
/** Their values live on, as targets and as a bit, but switch nothing. */
const REMOVED_SWITCHES: readonly number[] = [
  GL.LIGHT0,
  GL.TEXTURE_1D,
  GL.TEXTURE_2D,
  GL.TEXTURE_3D,
  GL.TEXTURE_CUBE_MAP,
  GL.TEXTURE_RECTANGLE,
];

const removedEnums = withoutEnums((value) => value > 0xff && isRemoved(value.toString(16)));

const capability: ProfileRule = (call) => {
  const cap = call.args[0] as number;
  return REMOVED_SWITCHES.includes(cap) ? lacking(call, 0, enumName(cap)) : removedEnums(call);
};

/** 1 to 4 are counts of components. */
const sizedOrBase: ProfileRule = (call) => {
  const format = call.args[2] as number;
  if (format > 4 && format !== GL.ALPHA && !isRemoved(format.toString(16))) return undefined;
  return { ...lacking(call, 2, format > 4 ? enumName(format) : String(format)), code: GL.INVALID_VALUE };
};

const image = (border: number): ProfileRule => allOf(among(border, [0], GL.INVALID_VALUE), sizedOrBase);

/** Mesa still answers for nearly all of the removed state. */
const stateQuery: ProfileRule = (call) => {
  const refusal = capability(call);
  return refusal && { ...refusal, optional: true };
};

const SWITCH_RULES: typeof SHARED_RULES = { glEnable: capability, glDisable: capability, glIsEnabled: capability };

const DESKTOP_RULES: typeof SHARED_RULES = {
  glGetBooleanv: stateQuery,
  glGetIntegerv: stateQuery,
  glGetFloatv: stateQuery,
  glGetDoublev: stateQuery,
  glTexImage1D: image(4),
  glTexImage2D: image(5),
  glTexImage3D: image(6),
  glPolygonMode: among(0, [GL.FRONT_AND_BACK]),
  glGetString: (call) => {
    if (call.args[0] !== GL.EXTENSIONS) return undefined;
    return {
      code: GL.INVALID_ENUM,
      reason: `${contextName(call.profile)} lists its extensions only through glGetStringi`,
    };
  },
  glLineWidth: ({ profile, args }) => {
    if (profile !== 'forward-compatible' || !((args[0] as number) > 1)) return undefined;
    return { code: GL.INVALID_VALUE, reason: `${contextName(profile)} has no lines wider than 1` };
  },
};

/** ES 2.0 kept many of the removed enums, such as GL_LUMINANCE, but none of the switches. */
export const coreRefusal: ProfileRule = (call) => {
  const { coreName } = call.info;
  const refusal = (SHARED_RULES[coreName] ?? SWITCH_RULES[coreName])?.(call);
  return refusal || call.profile === 'es2' ? refusal : (DESKTOP_RULES[coreName]?.(call) ?? removedEnums(call));
};
