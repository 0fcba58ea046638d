// Which qualifiers go with which variables, and which types each kind of variable may have.
import { fail, quoted } from './errors.js';
import { allowOnly, type GlslQualifiers } from './parse-qualifiers.js';
import type { GlslParser } from './parser.js';
import type { GlslToken } from './tokens.js';
import { type GlslStorage, type GlslVariable, isBuiltIn } from './tree.js';
import { isInteger, isNumeric, VOID } from './types.js';

export function storageOf(parser: GlslParser, qualifiers: GlslQualifiers, at: GlslToken): GlslStorage {
  const { language } = parser;
  const { storage } = qualifiers;
  if (!parser.atGlobalScope) {
    if (storage) fail(at, `a variable inside a function cannot be '${storage}'`);
    allowOnly(parser, qualifiers, ['const'], 'a variable inside a function');
    return 'local';
  }
  if (storage && qualifiers.isConst) language.refuse(at, `'const' and '${storage}' cannot go together`);
  if (storage === null || storage === 'uniform') return storage ?? 'global';
  const vertex = language.stage === 'vertex';
  if (storage === 'inout') fail(at, "only a parameter can be 'inout'");
  if (storage === (vertex ? 'varying out' : 'attribute'))
    fail(at, `a ${language.stage} shader cannot have '${storage}'`);
  if (storage === 'in' || storage === 'out') language.require(at, `a global '${storage}'`, 130, 'GL_EXT_gpu_shader4');
  if (storage === 'varying') return vertex ? 'output' : 'input';
  return storage.endsWith('out') ? 'output' : 'input';
}

const isVarying = (parser: GlslParser, { storage }: GlslVariable): boolean =>
  storage === (parser.language.stage === 'vertex' ? 'output' : 'input');

export function checkInvariant(parser: GlslParser, variable: GlslVariable, at: GlslToken): void {
  const { language } = parser;
  if (!isVarying(parser, variable) && !(variable.storage === 'output' && language.version >= 130))
    language.refuse(at, `${quoted(variable.name)} does not pass between shaders, and so cannot be invariant`);
  if (variable.used) language.refuse(at, `${quoted(variable.name)} cannot be made invariant after its use`);
}

function checkInterface(parser: GlslParser, variable: GlslVariable, at: GlslToken): void {
  const { language } = parser;
  const { type } = variable;
  const leaf = type.element ?? type;
  const varying = isVarying(parser, variable);
  const attribute = !varying && variable.storage === 'input';
  const what = varying ? 'a varying' : attribute ? 'an attribute' : 'an output of a fragment shader';
  if (!isNumeric(leaf) || leaf.component === 'bool' || (!varying && !attribute && leaf.columns > 1))
    fail(at, `${what} cannot be ${type.name}`);
  if (attribute && type.element) language.refuse(at, 'an attribute cannot be an array');
  if (!isInteger(leaf)) return;
  language.require(at, `${what} of integers`, 130, 'GL_EXT_gpu_shader4');
  if (varying && variable.interpolation !== 'flat' && language.stage === 'fragment')
    language.refuse(at, "a varying of integers must be 'flat'");
}

export function checkVariable(
  parser: GlslParser,
  variable: GlslVariable,
  qualifiers: GlslQualifiers,
  at: GlslToken,
): void {
  const { language } = parser;
  const { type, storage } = variable;
  if (type === VOID) fail(at, 'a variable cannot be void');
  if (type.holdsSampler && storage !== 'uniform') fail(at, 'a sampler must be a uniform or a parameter');
  if (qualifiers.invariant) checkInvariant(parser, variable, at);
  const sampling = qualifiers.interpolation ?? (qualifiers.centroid ? 'centroid' : null);
  if (sampling && !isVarying(parser, variable))
    language.refuse(at, `${quoted(variable.name)} is not interpolated, and so cannot be '${sampling}'`);
  if (qualifiers.interpolation && qualifiers.storage === 'varying' && !language.hasExtension('GL_EXT_gpu_shader4'))
    fail(at, `'${qualifiers.interpolation}' goes with 'in' or 'out', not with 'varying'`);
  if ((storage === 'input' || storage === 'output') && !isBuiltIn(variable)) checkInterface(parser, variable, at);
}
