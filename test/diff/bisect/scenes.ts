// Small text traces, and drivers with planted faults.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import '../../../src/platform/node.js';
import { bisect } from '../../../src/diff/bisect/bisection.js';
import { CommandRenderer, OwnRenderer } from '../../../src/drivers/renderers.js';
import { StagedWriter } from '../../../src/drivers/staged-trace.js';
import { openTrace } from '../../../src/trace/open.js';
import { spellCall } from '../../../src/trace/text/spell-call.js';
import { scratchFolder } from '../../helpers/cli.js';
import { parseText } from '../../helpers/text.js';

export const WINDOW = [
  'glXCreateContext(dpy = 0x1, vis = NULL, shareList = NULL, direct = True) = 0x2',
  'glXMakeCurrent(dpy = 0x1, drawable = 3, ctx = 0x2) = True',
  'glViewport(0, 0, 64, 64)',
];
export const CLEAR = 'glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)';
export const SWAP = 'glXSwapBuffers(dpy = 0x1, drawable = 3)';

/** A square of the window's 64 pixels, as a glBegin run. `mark` names its glEnd. */
export function square(x: number, y: number, size: number, color: string, mark = '', z = 0) {
  const corner = (u: number, v: number) => [
    `glTexCoord2f(${u}, ${v})`,
    `glVertex3f(${(x + u * size) / 32 - 1}, ${(y + v * size) / 32 - 1}, ${z})`,
  ];
  const corners = [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)].flat();
  return [`glColor4f(${color})`, 'glBegin(GL_QUADS)', ...corners, `glEnd()${mark && ` // ${mark}`}`];
}

/** A square that the alpha test throws away. */
export const cutOut = (x: number, y: number, size: number, mark = 'wrong') => [
  `glEnable(GL_ALPHA_TEST) // ${mark} state`,
  'glAlphaFunc(GL_GREATER, 0.5)',
  ...square(x, y, size, '1, 1, 0, 0.25', mark),
  'glDisable(GL_ALPHA_TEST)',
];

/** One call on each line. `at` gives the number of the first call with a comment. */
export function sceneFile(...parts: (string | string[])[]) {
  const lines = parts.flat();
  const path = join(scratchFolder(), 'scene.txt');
  writeFileSync(path, `${lines.join('\n')}\n`);
  return { path, at: (mark: string) => lines.findIndex((line) => line.endsWith(`// ${mark}`)) };
}

/** Gives the call to run in the place of one, or `crash` or `hang`. */
type Fault = (call: string) => string | undefined;

export const ignoring = (pattern: RegExp) => (call: string) => (pattern.test(call) ? 'glGetError()' : undefined);

/** Draws a trace as glrewind does, but for the fault. Like a real one, it loses its last picture when it dies. */
class FaultyDriver extends CommandRenderer {
  constructor(private readonly newFault: () => Fault) {
    super('faulty');
  }

  override *snapshots(request) {
    this.runs++;
    const fault = this.newFault();
    const reader = openTrace(request.path);
    let failure = null;
    const { path, origins } = StagedWriter.write(`${request.path}.faulty`, reader.header, (writer) => {
      for (let call = reader.next(); call && call.no <= request.calls.at(-1) && !failure; call = reader.next()) {
        const other = fault(spellCall(call.toRecord()));
        if (other === 'crash' || other === 'hang')
          failure = { command: 'faulty', kind: other, how: 'failed', stderr: '' };
        else writer.add(other ? parseText(other)[0] : call.toRecord(), call.no);
      }
    });
    reader.close();
    const calls = request.calls.filter((call) => call < origins.length).slice(0, failure ? -1 : undefined);
    yield* new OwnRenderer().snapshots({ ...request, path, calls });
    return failure;
  }
}

/** `newFault` is called for each run, so that a fault can follow the state. */
export const bisectFault = (path: string, newFault: () => Fault, options = {}) =>
  bisect(path, { driver: new FaultyDriver(newFault), ...options }).result;
