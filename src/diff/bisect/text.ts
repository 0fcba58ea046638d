// A bisection's result in words.
import { settingText } from '../../inspect/settings.js';
import { escapeControls, paint } from '../../support/escape.js';
import { countOf, grouped } from '../../support/wording.js';
import type { BisectResult, DriverSuspect, SuspectVerdict } from './result.js';

const LISTED_SUSPECTS = 8;

export const VERDICT_TEXTS: Readonly<Record<SuspectVerdict, string>> = {
  ignored: 'confirmed: the driver draws as if it were edited',
  confirmed: 'confirmed: the edit mends it',
  inconclusive: 'the edit leaves nothing to draw',
  untested: 'not tried',
  cleared: 'cleared: it still fails with the edit',
};

export function headlineOf({ status, against, failure, driver, frames }: BisectResult): string {
  const subject = failure && failure.command !== driver ? 'The other driver' : 'The driver';
  if (status === 'crashes' || status === 'hangs') return `${subject} ${status}`;
  const other = against === null ? 'glrewind' : 'the other';
  return status === 'agrees'
    ? `The driver agrees with ${other} in ${countOf(frames, 'frame')}`
    : `The driver differs from ${other}`;
}

function suspectText([first]: readonly DriverSuspect[]): string {
  if (!first || first.verdict === 'cleared') return '';
  if (first.verdict === 'ignored') return `; the driver ignores that ${settingText(first)}`;
  if (first.verdict === 'confirmed') return `; it goes wrong only while ${settingText(first)}`;
  return `; a guess at the cause is that ${settingText(first)}`;
}

export function sentenceOf(result: BisectResult): string {
  const { drawCall, listCall, frame, buffer, shownBy, offScreen, pixels, failure, suspects } = result;
  if (drawCall === null) return headlineOf(result);
  const call = `call ${drawCall} (${result.function}${listCall === null ? '' : `, at the draw compiled as call ${listCall}`})`;
  if (failure) return `frame ${frame}, ${call}: the command ${failure.how}${suspectText(suspects)}`;
  const what = `${buffer === 'color' ? '' : `the ${buffer} of `}${countOf(pixels, 'pixel')}${offScreen ? ' off the screen' : ''}`;
  const shown = shownBy === null ? '' : `, which shows at call ${shownBy}`;
  return `frame ${frame}, draw at ${call}: it gets ${what} wrong${shown}${suspectText(suspects)}`;
}

export const alikeText = ({ alike }: DriverSuspect, { rightDraws }: BisectResult): string =>
  `${grouped(alike)} of ${grouped(rightDraws)}`;

function suspectLines(result: BisectResult): string[] {
  const open = result.suspects.filter(({ verdict }) => verdict !== 'cleared').slice(0, LISTED_SUSPECTS);
  const cleared = result.suspects.filter(({ verdict }) => verdict === 'cleared').length;
  const lines = open.flatMap((suspect) => [
    `  ${settingText(suspect)}${result.rightDraws > 0 ? `, as in ${alikeText(suspect, result)} earlier draws` : ''}`,
    `      ${suspect.edit}: ${VERDICT_TEXTS[suspect.verdict]}`,
  ]);
  if (cleared > 0) lines.push(`  ${countOf(cleared, 'piece')} of state cleared: it still fails with each one edited`);
  return lines.length > 0 ? ['Suspects, the likeliest first:', ...lines] : [];
}

export function bisectText(result: BisectResult, color: boolean): string {
  const { status, sentence, region, failure, runs } = result;
  const details = [
    ...(status === 'agrees' ? [] : [sentence]),
    ...(region ? [`Region: ${region.width}x${region.height} at ${region.x},${region.y}`] : []),
    ...(failure?.stderr ? ['Its last messages:', ...failure.stderr.split('\n').map((line) => `  ${line}`)] : []),
    ...suspectLines(result),
  ];
  const headline = paint(color, status === 'agrees' ? '32' : '31', `${headlineOf(result)} (${countOf(runs, 'run')})`);
  return [headline, ...details.map((line) => escapeControls(line)), ''].join('\n');
}
