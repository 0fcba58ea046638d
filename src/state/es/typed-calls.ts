// OpenGL ES's forms of desktop calls: with floats for doubles, and with fixed-point numbers.
import { type Answer, answer } from '../answer.js';
import type { Context } from '../context.js';
import { type Argument, ASKS, defineUnlisted, defineVariant, type Numbers, type Run } from '../entry.js';
import { top } from '../matrices.js';
import { fixedAnswer, fromFixed, isScaled } from './fixed-point.js';

type Variant = (run: Run<Argument[]>) => Run<Argument[]>;

const same: Variant = (run) => run;

function converted(value: Argument): Argument {
  return typeof value === 'number' ? fromFixed(value) : Array.from(value as Numbers, fromFixed);
}

/** The arguments from `first` to before `end` are fixed-point. */
function fixed(first = 0, end = Number.POSITIVE_INFINITY): Variant {
  return (run) =>
    (gl, ...args) =>
      run(gl, ...args.map((value, i) => (i >= first && i < end ? converted(value) : value)));
}

/** For the calls whose last two arguments are a `pname` and its value. */
const parameter: Variant =
  (run) =>
  (gl, ...args) => {
    const [pname, value] = args.slice(-2);
    return run(gl, ...args.slice(0, -1), isScaled(pname as number) ? converted(value) : value);
  };

const parameterQuery: Variant =
  (run) =>
  (gl, ...args) => {
    const found = run(gl, ...args) as Answer | undefined;
    return found && isScaled(args[1] as number) ? fixedAnswer(found) : found;
  };

/** The specification leaves an enum or a mask unscaled, and Mesa does not. */
const stateQuery: Variant =
  (run) =>
  (gl, ...args) => {
    const found = run(gl, ...args) as Answer | undefined;
    return (
      found && (found.type === 'enum' || found.type === 'mask' ? { ...found, comparable: false } : fixedAnswer(found))
    );
  };

for (const name of ['glClearDepth', 'glDepthRange', 'glFrustum', 'glOrtho']) {
  defineVariant(`${name}f`, name, same);
  defineVariant(`${name}x`, name, fixed());
}
for (const name of ['glClearColor', 'glLineWidth', 'glPointSize', 'glPolygonOffset'])
  defineVariant(`${name}x`, name, fixed());
for (const stem of ['glLoadMatrix', 'glMultMatrix', 'glRotate', 'glScale', 'glTranslate']) {
  defineVariant(`${stem}x`, `${stem}f`, fixed());
}
for (const stem of [
  'glFog',
  'glLight',
  'glLightModel',
  'glMaterial',
  'glPointParameter',
  'glTexEnv',
  'glTexParameter',
]) {
  for (const form of ['', 'v']) defineVariant(`${stem}x${form}`, `${stem}f${form}`, parameter);
}
for (const stem of ['glGetLight', 'glGetMaterial', 'glGetTexEnv', 'glGetTexParameter']) {
  defineVariant(`${stem}xv`, `${stem}fv`, parameterQuery);
}
defineVariant('glTexGenxOES', 'glTexGenf', parameter);
defineVariant('glTexGenxvOES', 'glTexGenfv', parameter);
defineVariant('glGetTexGenxvOES', 'glGetTexGenfv', parameterQuery);
defineVariant('glAlphaFuncx', 'glAlphaFunc', fixed(1));
defineVariant('glSampleCoveragex', 'glSampleCoverage', fixed(0, 1));
defineVariant('glClipPlanef', 'glClipPlane', same);
defineVariant('glClipPlanex', 'glClipPlane', fixed(1));
defineVariant('glGetClipPlanef', 'glGetClipPlane', same);
defineVariant('glGetClipPlanex', 'glGetClipPlane', stateQuery);
defineVariant('glGetFixedv', 'glGetFloatv', stateQuery);

/** Its result has a bit for each element that is no finite number. A driver splits the others in its own way. */
function glQueryMatrixxOES(gl: Context): Answer {
  return answer(
    top(gl).reduce((bits, each, i) => (Number.isFinite(each) ? bits : bits | (1 << i)), 0),
    'int',
  );
}

defineUnlisted({ glQueryMatrixxOES }, ASKS);
