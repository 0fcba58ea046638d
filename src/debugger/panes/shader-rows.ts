// The two halves of the Shader pane: the source around a step, and the values as they stand after it.
import type { ShaderInvocation, VariableValue } from '../../inspect/shader/invocation.js';
import { lastLineOf, sourceLines, variablesAfter } from '../../inspect/shader/steps.js';
import { lookupText, originMark, samplerText, texelSourceText, uniformText } from '../../inspect/shader/text.js';
import { assignmentText, holdsInfinity, holdsNaN } from '../../inspect/shader/values.js';
import { clamp } from '../../support/geometry.js';
import { grouped } from '../../support/wording.js';
import { dim, type Line, type LinePart, line, span, strong, type Tone, wrapped } from '../text/line.js';

const LABEL_WIDTH = 8;

/** Lines that the run never reached are dim. The margin marks the current one, a discard, and the first NaN or infinity. */
export function sourceRows(invocation: ShaderInvocation, step: number, width: number, height: number): Line[] {
  const { steps, sources, discardedAt, nonFinite } = invocation;
  const { source = 0, line: current = 0, column = 1 } = steps[step] ?? {};
  const texts = sourceLines(sources[source]);
  const starts = new Map(steps.flatMap((each) => (each.source === source ? [[each.line, each]] : [])));
  const ends = new Map(Array.from(starts, ([start, each]) => [start, lastLineOf(invocation, each)]));
  const isReached = (number: number): boolean => [...ends].some(([start, end]) => number >= start && number <= end);
  const first = clamp(current - 1 - (height >> 1), 0, Math.max(0, texts.length - height));
  const digits = String(texts.length).length;
  return texts.slice(first, first + height).map((text, row) => {
    const number = first + row + 1;
    const isAt = (place: { source: number; line: number } | null): boolean =>
      place?.source === source && place.line === number;
    const mark = isAt(discardedAt) ? '✗' : nonFinite.some((origin) => isAt(steps[origin.step])) ? '!' : ' ';
    const isCurrent = number === current;
    // A whole shader may stand on one line.
    const cut = isCurrent && column > width - digits - 20 ? column - 1 : 0;
    const code = (cut > 0 ? '…' : '') + text.slice(cut, cut + width).replaceAll('\t', '  ');
    return line(
      span('accent', isCurrent ? '►' : ' '),
      span('warning', mark),
      dim(`${String(number).padStart(digits)} `),
      span(
        number >= current && number <= (ends.get(current) ?? 0) ? 'changed' : isReached(number) ? 'plain' : 'dim',
        code,
      ),
    );
  });
}

function valueSpan(value: VariableValue, tone: Tone = 'plain', text = assignmentText(value)): LinePart {
  return span(holdsNaN(value.values) || holdsInfinity(value.values) ? 'warning' : tone, text);
}

export function valueRows(invocation: ShaderInvocation, step: number, width: number): Line[] {
  const { steps, omittedSteps, inputs, uniforms, samplers, outputs, discardedAt, nonFinite } = invocation;
  const { values = [], lookups = [] } = steps[step] ?? {};
  const group = (label: string, entries: readonly LinePart[]): Line[] =>
    entries.flatMap((entry, i) =>
      wrapped(line(dim((i === 0 ? label : '').padEnd(LABEL_WIDTH)), entry), width, LABEL_WIDTH + 2),
    );
  const ending = [
    ...(omittedSteps > 0 ? [dim(`after ${grouped(omittedSteps)} more steps, which were not kept`)] : []),
    ...(discardedAt
      ? [span('warning', `discarded on line ${discardedAt.line}`)]
      : outputs.map((each) => valueSpan(each))),
  ];
  const isLast = step >= steps.length - 1;
  const earlier = variablesAfter(invocation, step).filter(({ name }) => !values.some((each) => each.name === name));
  return [
    ...group('now', [
      ...values.map((each) => valueSpan(each, 'strong')),
      ...nonFinite.filter((origin) => origin.step === step).map((origin) => span('warning', originMark(origin))),
      ...lookups.flatMap((lookup) => [
        lookupText(lookup),
        ...(lookup.source ? [dim(texelSourceText(lookup.source))] : []),
      ]),
    ]),
    ...group('result', isLast ? ending : []),
    ...group(
      'so far',
      earlier.map((each) => valueSpan(each)),
    ),
    ...group(
      'input',
      inputs.map((each) => valueSpan(each)),
    ),
    ...group(
      'uniform',
      uniforms.map((each) => valueSpan(each, 'plain', uniformText(each))),
    ),
    ...group(
      'sampler',
      samplers.map((each) => span(each.incomplete ? 'warning' : 'plain', samplerText(each))),
    ),
  ];
}

/** "Fragment at 3,4 of call 12  shader 2". */
export const subjectLine = (subject: string, invocation: ShaderInvocation, step: number): Line =>
  line(strong(subject), dim(`  ${invocation.sources[invocation.steps[step]?.source ?? 0].name}`));
