// Writes a trace's calls as one C function for each frame.

import { RESIZE_CALLS } from '../drivers/resize-calls.js';
import { GL } from '../gl/constants.js';
import { functionInfo } from '../gl/functions.js';
import type { ColorBuffer } from '../raster/surface.js';
import { effectsOf } from '../replay/binding.js';
import { parseCalls } from '../replay/edits/added-calls.js';
import { callsThatSet } from '../replay/edits/setters.js';
import type { Frame } from '../replay/listener.js';
import { variableOf } from '../state/find-variable.js';
import type { Context } from '../state/index.js';
import type { ByteSink } from '../support/sink.js';
import type { CallRecord } from '../trace/call.js';
import { Needs } from './arguments.js';
import type { ProgramData } from './data.js';
import type { ExecutedCall, ExecutedCallVisitor } from './executed-calls.js';
import { ObjectVariables } from './object-names.js';
import type { ProgramOutline, ProgramWindow } from './skeleton.js';
import { isInEveryLibrary, StatementWriter } from './statements.js';
import { GroupNumbers, type SurveyedGroup } from './survey.js';

/** What glReadPixels depends on, with the values that leave the pixels as they are. */
const PLAIN_READING: readonly (readonly [string, number | boolean])[] = [
  ['GL_READ_FRAMEBUFFER_BINDING', 0],
  ['GL_PIXEL_PACK_BUFFER_BINDING', 0],
  ['GL_PACK_ALIGNMENT', 1],
  ['GL_MAP_COLOR', false],
  ...['ROW_LENGTH', 'SKIP_ROWS', 'SKIP_PIXELS'].map((name) => [`GL_PACK_${name}`, 0] as const),
  ...['RED', 'GREEN', 'BLUE'].flatMap((name) => [[`GL_${name}_SCALE`, 1] as const, [`GL_${name}_BIAS`, 0] as const]),
];

/** A trim adds these for glretrace, whose window grows late. */
const isResizeCall = ({ fake, signature }: CallRecord): boolean =>
  fake && RESIZE_CALLS.some((each) => each.signature.name === signature.name);

interface OpenWindow {
  readonly variable: string;
  readonly statements: StatementWriter;
  gl: Context;
  size: ProgramWindow | null;
}

export class FrameWriter implements ExecutedCallVisitor {
  readonly warnings = new Set<string>();
  private readonly needs = new Needs();
  private readonly numbers = new GroupNumbers();
  private readonly windows = new Map<number, OpenWindow>();
  private readonly parts: string[] = [];
  private current: OpenWindow | null = null;
  /** The window that the open function has chosen. */
  private chosen: OpenWindow | null = null;
  private isOpen = false;
  private hasDrawn = false;
  private swaps = false;
  private accumulates = false;
  private depth = 1;
  private picture: ProgramOutline['picture'] | null = null;

  constructor(
    private readonly groups: readonly SurveyedGroup[],
    private readonly out: ByteSink,
    private readonly data: ProgramData,
    readonly tick: () => void,
  ) {}

  call(call: ExecutedCall): void {
    const { gl, effects } = call;
    this.swaps = effects.window === 'swap';
    const window = gl && this.windowOf(gl);
    if (!gl || !window || isResizeCall(call.record)) return;
    const lines = window.statements.write({ ...call, gl });
    if (lines.length === 0) return;
    this.enter(window, gl);
    this.hasDrawn ||= effects.draws !== null && effects.draws !== 'clear' && gl.openList?.executes !== false;
    this.accumulates ||= effects.draws === 'accumulation';
    if (effects.primitive === 'end' || effects.compiles === 'end') this.depth = Math.max(1, this.depth - 1);
    for (const line of lines) this.line(line);
    if (effects.primitive === 'begin' || effects.compiles === 'begin') this.depth = Math.min(3, this.depth + 1);
  }

  frameEnd({ view }: Frame): void {
    if (this.current) this.endFrame(this.current, view?.buffer);
  }

  /** What is drawn after the last frame's end is the last frame, unless it is only a clear. Null for a trace with no GL call. */
  finish(): Pick<ProgramOutline, 'needs' | 'windows' | 'accumulates' | 'parts' | 'picture'> | null {
    const { current, needs, parts } = this;
    this.swaps = false;
    if (current && (this.hasDrawn || !this.picture)) this.endFrame(current);
    else if (this.isOpen) this.close();
    const windows = [...this.windows.values()].flatMap(({ size }) => size ?? []);
    for (const [name] of windows.flatMap(({ objects }) => objects.ungenerated)) {
      const info = functionInfo(name);
      if (info && !isInEveryLibrary(info)) needs.functions.add(name);
    }
    return this.picture && { needs, windows, accumulates: this.accumulates, parts, picture: this.picture };
  }

  /** Null for contexts that never draw, as those that a program makes to ask about the driver. */
  private windowOf(gl: Context): OpenWindow | null {
    const number = this.numbers.of(gl);
    const group = this.groups[number];
    if (!group.draws && this.groups.some(({ draws }) => draws)) return null;
    if (!this.windows.has(number)) {
      const count = this.windows.size + 1;
      const variables = new ObjectVariables(count > 1 ? `_${count}` : '', group.keepsListNumbers);
      const statements = new StatementWriter(variables, this.data, this.needs, (text) => this.warnings.add(text));
      this.windows.set(number, { variable: `window${count}`, statements, gl, size: null });
      if (group.contexts.size > 1)
        this.warnings.add('GLUT cannot share objects, so contexts that do run as one, with one state');
    }
    return this.windows.get(number) as OpenWindow;
  }

  private enter(window: OpenWindow, gl: Context): void {
    const { surface, doubleBuffered, colorIndex } = gl.drawable;
    const { variable, statements, size } = window;
    if (colorIndex || gl.restricted)
      this.warnings.add('the program asks GLUT for a usual RGBA context, and the trace has another kind');
    if (!size || surface.width > size.width || surface.height > size.height) {
      const [width, height] = [Math.max(surface.width, size?.width ?? 1), Math.max(surface.height, size?.height ?? 1)];
      window.size = { variable, objects: statements.variables, doubleBuffered, width, height };
    }
    window.gl = gl;
    this.current = window;
    if (!this.isOpen) this.out.write(`static void frame${this.parts.length}(void)\n{\n`);
    this.isOpen = true;
    if (this.chosen !== window && this.groups.filter(({ draws }) => draws).length !== 1 && this.groups.length > 1)
      this.line(`glutSetWindow(${variable});`);
    this.chosen = window;
  }

  private endFrame(window: OpenWindow, shown?: ColorBuffer): void {
    const { gl, statements } = window;
    this.enter(window, gl);
    const { surface, doubleBuffered } = gl.drawable;
    const calls = PLAIN_READING.flatMap(([name, value]) => callsThatSet(gl, name, value) ?? []);
    const drawsFront = gl.peek(variableOf(GL.DRAW_BUFFER)) === GL.FRONT;
    const readsBack = shown ? shown === 'back' : doubleBuffered && !drawsFront;
    calls.push(`glReadBuffer(${readsBack ? 'GL_BACK' : 'GL_FRONT'})`);
    const preparation = parseCalls(calls.join('\n'), 'reading the picture').flatMap((record) =>
      statements.write({ record, effects: effectsOf(record.signature.name), gl }),
    );
    this.picture = { width: surface.width, height: surface.height, part: this.parts.length, preparation };
    this.depth = 1;
    this.line('end_frame();');
    this.line(this.swaps || readsBack ? 'glutSwapBuffers();' : 'glFlush();');
    this.close();
  }

  private close(): void {
    this.out.write('}\n\n');
    this.parts.push(`frame${this.parts.length}`);
    this.isOpen = this.hasDrawn = false;
    this.chosen = null;
  }

  private line(text: string): void {
    const indent = '    '.repeat(this.depth - 1);
    this.out.write(`${indent}    ${text.replaceAll('\n', `\n${indent}`)}\n`);
  }
}
