// The summary, the page and the test cases of `glrewind diff-images`.
import { psnrText, type Tolerance } from '../../image/compare.js';
import { type ImagePair, type ImageResult, readImagePair } from '../../image/diff-images.js';
import { countOf, grouped } from '../../support/wording.js';
import type { FrameStatus } from '../result.js';
import type { TestCase } from './junit.js';
import { type Page, PICTURE_BUDGET, type Section, type Verdict } from './model.js';
import { sampleEvenly, slideOf, slidesWithin } from './slides.js';

const MOST_SLIDES = 12;
const MOST_SLIDES_OF_ALL = 200;
const VERDICTS: Readonly<Record<ImageResult['status'], Verdict>> = {
  match: 'passed',
  mismatch: 'failed',
  missing: 'failed',
  unreadable: 'error',
};
const LEGEND: Readonly<Record<FrameStatus, string>> = {
  equal: 'equal',
  'same-picture': 'within the tolerance',
  changed: 'different',
  'only-a': 'only in the reference',
  'only-b': 'only in the source',
};

export interface ImageRun {
  readonly reference: string;
  readonly source: string;
  readonly pairs: readonly ImagePair[];
  readonly results: readonly ImageResult[];
  readonly options: Tolerance & { readonly showAll?: boolean };
}

/** Equal pictures come last, and those that could not be measured first. */
const rank = ({ difference }: ImageResult): number => (difference ? (difference.psnr ?? Number.MAX_VALUE) : -1);

function headlineOf(results: readonly ImageResult[]): string {
  const matches = results.filter(({ status }) => status === 'match').length;
  return `${grouped(matches)} of ${countOf(results.length, 'image matches', 'images match')}`;
}

function psnrSummary(results: readonly ImageResult[]): string {
  const measured = results.filter(({ difference }) => difference).sort((a, b) => rank(a) - rank(b));
  const at = (index: number): string => psnrText(measured[index].difference?.psnr ?? null);
  if (measured.length < 2) return measured.length === 0 ? 'unknown' : at(0);
  return `${at(0)} at worst (${measured[0].name}), ${at((measured.length - 1) >> 1)} at the median`;
}

export function imageSummary(results: readonly ImageResult[]): string {
  return `${headlineOf(results)}; PSNR ${psnrSummary(results)}`;
}

function toleranceText({ levels, fuzz, shift, share, minPsnr, alpha, masks }: Tolerance): string {
  const parts = [
    levels === undefined ? `fuzz ${fuzz}` : countOf(levels, 'level'),
    shift && 'a shift of one pixel',
    share && `${share}% of pixels`,
    minPsnr && `at least ${minPsnr} dB`,
    alpha && 'with alpha',
    masks?.length && `outside ${countOf(masks.length, 'mask')}`,
  ];
  return parts.filter(Boolean).join(', ');
}

function statusOf({ status, difference }: ImageResult, { exists }: ImagePair): FrameStatus {
  if (status === 'missing') return exists.a ? 'only-a' : 'only-b';
  if (status !== 'match') return 'changed';
  return difference?.differing === 0 ? 'equal' : 'same-picture';
}

/** The first that fails, the worst, and others in between; where all match, the worst alone. */
function indexesToShow({ results, options }: ImageRun): number[] {
  const readable = [...results.keys()].filter((i) => results[i].status !== 'unreadable');
  const failing = readable.filter((i) => results[i].status !== 'match');
  const measured = (failing.length > 0 ? failing : readable).filter((i) => results[i].difference);
  const worst = measured.sort((a, b) => rank(results[a]) - rank(results[b])).slice(0, 1);
  const others = options.showAll ? sampleEvenly(readable, MOST_SLIDES_OF_ALL) : [];
  return [...new Set([...worst, ...sampleEvenly(failing, MOST_SLIDES), ...others])];
}

export function imagePage(run: ImageRun): Page {
  const { pairs, results, options } = run;
  const verdicts = results.map(({ status }) => VERDICTS[status]);
  const listed = results.filter(
    ({ status, difference }) => options.showAll || status !== 'match' || difference?.differing,
  );
  const rows = listed
    .sort((a, b) => Number(a.status === 'match') - Number(b.status === 'match') || rank(a) - rank(b))
    .map(({ name, status, message }) => [name, status, message]);
  const slides = slidesWithin(PICTURE_BUDGET, indexesToShow(run), (i) => {
    // A picture with no partner has not been read yet, and may be damaged.
    try {
      return slideOf(i, readImagePair(pairs[i]), results[i].message, options);
    } catch (error) {
      if (results[i].status === 'missing') return null;
      throw error;
    }
  });
  const section: Section = {
    name: `${run.reference} against ${run.source}`,
    verdict: (['error', 'failed'] as const).find((verdict) => verdicts.includes(verdict)) ?? 'passed',
    summary: '',
    sides: { a: 'Reference', b: 'Source' },
    facts: [
      ['Reference', run.reference],
      ['Source', run.source],
      ['Tolerance', toleranceText(options)],
      ['PSNR', psnrSummary(results)],
    ],
    strip: {
      title: 'Images',
      legend: LEGEND,
      cells: results.map((result, i) => ({ label: result.name, status: statusOf(result, pairs[i]) })),
    },
    slides,
    tables: [{ title: 'Images, the worst first', columns: ['Name', 'Result', 'Difference'], rows }],
    warnings: [],
  };
  return { command: 'glrewind diff-images', headline: headlineOf(results), sections: [section] };
}

export function imageTestCase({ name, status, message }: ImageResult): TestCase {
  return { name, verdict: VERDICTS[status], type: status, message, details: [] };
}
