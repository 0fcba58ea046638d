// A shader's run for people to read.
import { escapeControls } from '../../support/escape.js';
import { countOf, grouped } from '../../support/wording.js';
import { tupleText } from '../settings.js';
import type {
  LinePosition,
  NonFiniteOrigin,
  SamplerRead,
  ShaderInvocation,
  TexelRead,
  TexelSource,
  UniformRead,
  VertexReport,
} from './invocation.js';
import { foldedSteps, lastLineOf, lineAt } from './steps.js';
import { assignmentText, scalarText, vectorText } from './values.js';

/** `brief` has no steps, `folded` leaves out the middle of long loops, and `all` has every step. */
export type ShaderDetail = 'brief' | 'folded' | 'all';

const LABEL_WIDTH = 14;
/** Longer lines have their values below them. */
const WIDEST_SOURCE = 64;
const LONGEST_SOURCE = 160;

export const labelled = (label: string, text: string): string => label.padEnd(LABEL_WIDTH) + text;

const section = (label: string, texts: readonly string[]): string[] =>
  texts.map((text, i) => labelled(i === 0 ? label : '', text));

/** A whole shader may stand on one line, so a long one is cut around the statement. */
function codeAt(invocation: ShaderInvocation, position: LinePosition): string {
  const line = lineAt(invocation, position);
  const [start, isLong] = [position.column - 1, line.length > LONGEST_SOURCE];
  const from = isLong ? Math.max(...[';', '{', '}'].map((end) => line.lastIndexOf(end, start - 1))) + 1 : 0;
  const text = isLong ? `${line.slice(from, from + LONGEST_SOURCE).split(';')[0]} …` : line;
  return escapeControls(text.replaceAll('\t', ' ').trim());
}

/** "line 12 of shader 2, `discard;`". */
export const placeText = (invocation: ShaderInvocation, position: LinePosition): string =>
  `line ${position.line} of ${invocation.sources[position.source].name}, \`${codeAt(invocation, position)}\``;

export const originMark = ({ value, cause }: NonFiniteOrigin): string =>
  `the first ${value}${cause ? `: ${cause}` : ''}`;

export const originText = (invocation: ShaderInvocation, { value, cause, step }: NonFiniteOrigin): string =>
  `${value} first arises on ${placeText(invocation, invocation.steps[step])}${cause ? ` (${cause})` : ''}`;

export function uniformText(uniform: UniformRead): string {
  const unset = uniform.builtIn ? 'the default' : 'never set';
  return `${assignmentText(uniform)} (${uniform.setBy === null ? unset : `call ${uniform.setBy}`})`;
}

export function samplerText({ name, unit, unitSetBy, texture, boundBy, image, incomplete }: SamplerRead): string {
  const by = (call: number | null): string => (call === null ? '' : ` (call ${call})`);
  const where = name === `texture[${unit}]` ? '' : ` unit ${unit}${by(unitSetBy) || ' (the default)'},`;
  return `${name}:${where} ${texture}${by(boundBy)}, ${image ?? `which is incomplete: ${incomplete}`}`;
}

/** "texel (3, 4) of texture 2, drawn by call 90". */
export function texelSourceText({ texture, level, face, x, y, z, writtenBy }: TexelSource): string {
  const faceName = face === null ? '' : `face ${'+-'[face & 1]}${'XYZ'[face >> 1]} of `;
  const image = `${level > 0 ? `level ${level} of ` : ''}${faceName}texture ${texture}`;
  const { kind, call, through } = writtenBy;
  return `texel ${tupleText(z > 0 ? [x, y, z] : [x, y])} of ${image}, ${kind === 'draw' ? 'drawn' : 'uploaded'} by call ${through ?? call}`;
}

export function lookupText({ sampler, coordinates, reference, texel }: TexelRead): string {
  const against = reference === null ? '' : ` against ${scalarText(reference)}`;
  return `${sampler} at ${vectorText(coordinates)}${against} gives ${vectorText(texel)}`;
}

function stepLines(invocation: ShaderInvocation, detail: ShaderDetail): string[] {
  const { steps, sources, nonFinite, omittedSteps } = invocation;
  const shown = detail === 'all' ? steps.map((_, i) => i) : foldedSteps(invocation);
  const codes = shown.map((each) => (typeof each === 'number' ? codeAt(invocation, steps[each]) : ''));
  const width = codes.reduce((most, { length }) => (length > WIDEST_SOURCE ? most : Math.max(most, length)), 0);
  const lines: string[] = [];
  let previous: LinePosition | null = null;
  for (const [i, each] of shown.entries()) {
    if (typeof each !== 'number') {
      lines.push(`${'…'.padStart(5)}  ${countOf(each.turns, 'more turn')} of the loop`);
      previous = null;
      continue;
    }
    const step = steps[each];
    if (sources.length > 1 && step.source !== previous?.source) lines.push(`in ${sources[step.source].name}:`);
    const notes = [
      ...step.lookups.flatMap((lookup) => [
        lookupText(lookup),
        ...(lookup.source ? [`  ${texelSourceText(lookup.source)}`] : []),
      ]),
      ...step.values.map(assignmentText),
      ...nonFinite.filter((origin) => origin.step === each).map((origin) => `^ ${originMark(origin)}`),
    ];
    const isRepeat = step.source === previous?.source && step.line === previous.line && codes[i] === codes[i - 1];
    const head = isRepeat ? '' : `${String(step.line).padStart(5)}  ${codes[i]}`;
    const rest = Array.from({ length: isRepeat ? 0 : lastLineOf(invocation, step) - step.line }, (_, row) => {
      const line = step.line + 1 + row;
      return `${String(line).padStart(5)}    ${codeAt(invocation, { ...step, line, column: 1 })}`;
    });
    const column = width + 9;
    const isBeside = head.length <= column - 2 && rest.length === 0 && notes.length > 0;
    if (!isBeside && head) lines.push(head, ...rest);
    lines.push(...notes.map((note, row) => (isBeside && row === 0 ? head : '').padEnd(column) + note));
    previous = step;
  }
  return omittedSteps > 0 ? [...lines, `${'…'.padStart(5)}  ${grouped(omittedSteps)} more steps were not kept`] : lines;
}

export function invocationLines(invocation: ShaderInvocation, detail: ShaderDetail): string[] {
  const { program, boundBy, sources, inputs, uniforms, samplers, outputs, discardedAt, nonFinite } = invocation;
  const texts = sources.map(({ name, setBy }) => `${name === program ? 'text' : name} from call ${setBy}`).join(', ');
  const body =
    detail === 'brief'
      ? []
      : [
          ...section('inputs', inputs.map(assignmentText)),
          ...section('uniforms', uniforms.map(uniformText)),
          ...section('samplers', samplers.map(samplerText)),
          ...stepLines(invocation, detail),
        ];
  return [
    labelled('shader', `${program}${boundBy === null ? '' : ` (call ${boundBy})`}, ${texts}`),
    ...body,
    ...section('outputs', outputs.map(assignmentText)),
    ...section('discarded', discardedAt ? [`on ${placeText(invocation, discardedAt)}`] : []),
    ...section(
      'not finite',
      nonFinite.map((origin) => originText(invocation, origin)),
    ),
  ];
}

export function vertexText(report: VertexReport, detail: ShaderDetail): string {
  const { index, total, mode, call, frame, given, clip, window, color, clipped, shader } = report;
  const attributes = Object.entries(given).map(([name, values]) => `${name} = ${vectorText(values)}`);
  const lines = [
    ...(shader
      ? invocationLines(shader, detail)
      : [...section('given', attributes), labelled('colour', vectorText(color))]),
    labelled('clip', `${vectorText(clip)}${clipped ? ', which is clipped' : ''}`),
    labelled('window', vectorText(window)),
  ];
  const heading = `Vertex ${index} of ${grouped(total)} (${mode}) of call ${call} (${escapeControls(report.function)}), in frame ${frame}`;
  return `${heading}\n\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
