import { UserError } from './errors.js';
import type { LimitName } from './limit-name.js';

const MIB = 1024 * 1024;
export const MAX_THREADS = 64;

interface LimitRule {
  readonly flag: string;
  readonly initial: number;
  readonly unit: string;
  readonly subject: string;
  /** How much the default grows with each byte of data that the trace has supplied. */
  readonly growth?: number;
}

/** What keeps a damaged or hostile trace from taking all the time or memory. */
export const LIMIT_RULES = {
  blobSize: { flag: '--max-blob-size', initial: 128 * MIB, unit: 'bytes', subject: "one call's blobs" },
  stringSize: { flag: '--max-string-size', initial: 4 * MIB, unit: 'bytes', subject: "one call's strings" },
  arraySize: { flag: '--max-array-size', initial: MIB, unit: 'elements', subject: "one call's arrays" },
  nesting: { flag: '--max-nesting', initial: 64, unit: 'levels', subject: 'nested values' },
  openCalls: { flag: '--max-open-calls', initial: 65536, unit: 'calls', subject: 'calls that have not returned' },
  signatureMemory: { flag: '--max-signature-memory', initial: 64 * MIB, unit: 'bytes', subject: "a trace's names" },
  windowSize: { flag: '--max-window-size', initial: 8192, unit: 'pixels', subject: "a window's side" },
  textureSize: { flag: '--max-texture-size', initial: 16384, unit: 'texels', subject: "a texture's side" },
  listDepth: { flag: '--max-list-depth', initial: 64, unit: 'levels', subject: 'display lists that call lists' },
  workPerCall: {
    flag: '--max-work-per-call',
    initial: 16 * MIB,
    unit: 'steps',
    subject: "one call's work",
    growth: 0.5,
  },
  glMemory: { flag: '--max-gl-memory', initial: 352 * MIB, unit: 'bytes', subject: 'GL memory', growth: 8 },
} as const satisfies Record<LimitName, LimitRule>;

export type Limits = { readonly [name in LimitName]: number };

export const LIMIT_NAMES = Object.keys(LIMIT_RULES) as readonly LimitName[];

export const DEFAULT_LIMITS = Object.fromEntries(
  LIMIT_NAMES.map((name) => [name, LIMIT_RULES[name].initial]),
) as Limits;

/** The defaults, with the given limits in their place. */
export function resolveLimits(limits: Partial<Limits> = {}): Limits {
  return Object.fromEntries(LIMIT_NAMES.map((name) => [name, limits[name] ?? DEFAULT_LIMITS[name]])) as Limits;
}

/** The limits after `supplied` bytes of a trace. One that the user has set stays as it is. */
export function grownLimits(limits: Limits, supplied: number): Limits {
  const grown = (name: LimitName): number => {
    const { initial, growth = 0 }: LimitRule = LIMIT_RULES[name];
    return limits[name] === initial ? initial + Math.floor(growth * supplied) : limits[name];
  };
  return Object.fromEntries(LIMIT_NAMES.map((name) => [name, grown(name)])) as Limits;
}

/** Says which limit was passed, and which flag raises it. Whoever knows the file wraps it in a `TraceError`. */
export class LimitError extends UserError {
  override readonly name: string = 'LimitError';

  constructor(
    readonly limit: LimitName,
    wanted: number,
    limits: Limits,
  ) {
    const { flag, unit, subject } = LIMIT_RULES[limit];
    super(`${wanted} ${unit} is past the limit of ${limits[limit]} for ${subject}; ${flag} raises it`);
  }
}

export function checkLimit(limits: Limits, limit: LimitName, wanted: number): void {
  if (wanted > limits[limit]) throw new LimitError(limit, wanted, limits);
}
