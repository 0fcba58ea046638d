// Finds the calls that the work limit weighs too lightly: npx tsx tools/bench-work-limit.ts [PATTERN]
// It repeats each listable call in a display list, in several situations, and prints the processor time that the default
// limit would let pass. It exits with 1 if any is over the budget.
import '../src/platform/node.js';
import { GL } from '../src/gl/constants.js';
import { DEFAULT_LIMITS, LimitError } from '../src/support/limits.js';
import { ENTRIES, goodArguments, scene } from '../test/state/any-call.js';

const BUDGET_SECONDS = 4;
/** A short run is mostly compiling, so a call that seems slow gets a long one. */
const [FEW_STEPS, MANY_STEPS] = [30_000, 600_000];
const WINDOW = 1024;
const SIDE = 256;

function useMuchState({ c }) {
  for (const cap of [GL.LIGHTING, GL.FOG, GL.BLEND, GL.DEPTH_TEST, GL.COLOR_MATERIAL]) c.glEnable(cap);
  for (let i = 7; i >= 0; i--) {
    c.glActiveTexture(GL.TEXTURE0 + i);
    c.glBindTexture(GL.TEXTURE_2D, i + 1);
    c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.LINEAR);
    c.glTexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, 512, 512, 0, GL.RGBA, GL.UNSIGNED_BYTE, null);
    for (const cap of [GL.LIGHT0 + i, GL.CLIP_PLANE0 + i, GL.TEXTURE_2D, GL.TEXTURE_GEN_S]) c.glEnable(cap);
  }
}

function useSlowTransfer({ c }) {
  c.glPixelTransferf(GL.RED_SCALE, 0.5);
  c.glPixelTransferi(GL.MAP_COLOR, 1);
  c.glTexParameteri(GL.TEXTURE_2D, GL.GENERATE_MIPMAP, 1);
  c.glTexImage2D(GL.TEXTURE_2D, 0, GL.COMPRESSED_RGBA, SIDE, SIDE, 0, GL.RGBA, GL.UNSIGNED_BYTE, null);
}

const PIXELS = new Uint8Array(16 * SIDE * SIDE + 4096).map((_, i) => (i * 7) % 61);
const enlarge = ({ name, kind }, value) => {
  if (kind === 'data' || name === 'bitmap') return PIXELS;
  return /^(width|height)$/.test(name) ? SIDE : /offset$/.test(name) ? 0 : value;
};

const dot = ({ c }) => c.glRectf(0, 0, 0.002, 0.002);
const SITUATIONS = {
  alone: {},
  'in glBegin': { start: ({ c }) => c.glBegin(GL.POINTS) },
  'with a draw': { after: dot },
  large: { prepare: useMuchState, change: enlarge },
  'large and converted': { prepare: useSlowTransfer, change: enlarge },
  'with a draw and much state': { prepare: useMuchState, after: dot },
};

/** Two sets of arguments take turns, so that the state really changes. */
function secondsToStop(entry, { prepare, start, after, change }, steps) {
  const context = scene({ rasterizer: 'simd', size: WINDOW });
  const { c, call, gl, device } = context;
  prepare?.(context);
  const turns = [0, 1].map(() => goodArguments(context, entry) ?? entry.info.parameters.map(() => 0));
  c.glEnd();
  c.glNewList(10, GL.COMPILE);
  for (const args of turns) {
    if (entry.effects.pops) call(entry.effects.pops === 'matrix' ? 'glPushMatrix' : 'glPushAttrib', -1);
    call(entry.name, ...args.map((value, i) => change?.(entry.info.parameters[i], value) ?? value));
    after?.(context);
  }
  c.glEndList();
  for (let list = 11; list < 20; list++) {
    c.glNewList(list, GL.COMPILE);
    for (let i = 0; i < 8; i++) c.glCallList(list - 1);
    c.glEndList();
  }
  gl.observer = null;
  gl.limits.workPerCall = steps;
  start?.(context);
  const rounds = [0, 1].map(() => {
    const before = process.cpuUsage();
    try {
      c.glCallList(19);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
    device.finish();
    const { user, system } = process.cpuUsage(before);
    return ((user + system) / 1e6 / gl.work) * DEFAULT_LIMITS.workPerCall;
  });
  return Math.min(...rounds);
}

function measure(entry, situation) {
  const seconds = secondsToStop(entry, situation, FEW_STEPS);
  return seconds > BUDGET_SECONDS ? secondsToStop(entry, situation, MANY_STEPS) : seconds;
}

const pattern = new RegExp(process.argv[2] ?? '');
/** The other types of a call cost the same. */
const isFloatForm = ({ name }) => !/\d[bsid]v?$|\du[bsi]v?$|[a-z]([id]|ui|us)v?$/.test(name) || /End$/.test(name);
const rows = ENTRIES.filter((entry) => entry.listable && pattern.test(entry.name) && isFloatForm(entry))
  .flatMap((entry) =>
    Object.entries(SITUATIONS).map(([name, situation]) => [measure(entry, situation), `${entry.name} ${name}`]),
  )
  .sort(([a], [b]) => b - a);
const over = rows.filter(([seconds]) => seconds > BUDGET_SECONDS).length;
for (const [seconds, name] of rows.slice(0, Math.max(over, 10)))
  console.log(`${seconds.toFixed(1).padStart(8)} s  ${name}`);
console.log(`${over} of ${rows.length} are over ${BUDGET_SECONDS} s`);
process.exitCode = over > 0 ? 1 : 0;
