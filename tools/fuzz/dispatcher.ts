// Runs wild calls between ordinary draws. A case is a text trace, so that `glrewind replay` runs it again.
import assert from 'node:assert/strict';
import { closeSync, ftruncateSync, openSync, readFileSync, writeSync } from 'node:fs';
import { GL } from '../../src/gl/constants.js';
import { createDevice } from '../../src/raster/create-device.js';
import { readPicture } from '../../src/replay/picture.js';
import { Replayer } from '../../src/replay/replayer.js';
import { Session } from '../../src/replay/session.js';
import { stateItems } from '../../src/state/index.js';
import { DEFAULT_LIMITS } from '../../src/support/limits.js';
import type { CallRecord, FunctionSignature } from '../../src/trace/call.js';
import { RecordCall } from '../../src/trace/record-call.js';
import { SignaturePool } from '../../src/trace/text/signatures.js';
import { spellCall } from '../../src/trace/text/spell-call.js';
import { parseText } from '../../test/helpers/text.js';
import type { Random } from './random.js';
import type { Target } from './target.js';
import { anyArgument, anyEnum, anyWindowSystemCall, functionsToFuzz } from './wild-calls.js';

const STEPS = 80;
const MOST_TRIES = 150;
const SIZE = { width: 24, height: 16 };

const SNIPPETS = [
  'glBegin(GL_QUADS) glTexCoord2f(0, 0) glVertex2f(-1, -1) glVertex2f(1, -1) glTexCoord2f(2, 1) glVertex3f(1, 1, 2) glVertex2f(-1, 1) glEnd()',
  'glBegin(GL_LINE_LOOP) glVertex2f(-2, 0) glVertex2f(0.5, 0.5) glVertex4f(0, 1, 0, 0) glEnd()',
  'glBegin(GL_POINTS) glVertex2f(0, 0) glVertex2f(1, 1) glEnd()',
  'glBegin(GL_TRIANGLES) glVertex2f(nan, 0) glVertex2f(0, 1) glVertex2f(1, 0) glVertex2f(inf, 0) glVertex2f(0, 1) glVertex2f(1e30, -1e30) glEnd()',
  'glEnableClientState(GL_VERTEX_ARRAY) glVertexPointer(2, GL_FLOAT, 0, {0,0, 1,0, 0,1}) glDrawArrays(GL_TRIANGLES, 0, 3)',
  'glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, {0, 1, 9})',
  'glEnable(GL_TEXTURE_2D) glTexImage2D(GL_TEXTURE_2D, 0, 4, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, {1, 2, 3, 4})',
  'glEnable(GL_LIGHTING) glEnable(GL_LIGHT0) glEnable(GL_FOG) glEnable(GL_BLEND) glEnable(GL_DEPTH_TEST) glEnable(GL_STENCIL_TEST)',
  'glEnable(GL_POINT_SMOOTH) glEnable(GL_LINE_SMOOTH) glEnable(GL_POLYGON_SMOOTH) glEnable(GL_LINE_STIPPLE)',
  'glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 1, 0, 1, 3, 1, {0, 0, 0}) glEnable(GL_MAP2_VERTEX_3) glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 1, {0, 0, 0}) glEnable(GL_MAP1_VERTEX_3)',
  'glBindBuffer(GL_ARRAY_BUFFER, 1) glBufferData(GL_ARRAY_BUFFER, 8, blob(float {0, 1}), GL_STATIC_DRAW) glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY) = 0x100 memcpy(0x104, blob(float {0, 1}), 8) glUnmapBuffer(GL_ARRAY_BUFFER)',
  'glDrawPixels(1, 1, GL_RGB, GL_UNSIGNED_BYTE, {1, 2, 3}) glBitmap(8, 1, 0, 0, 1, 0, {0xaa}) glCopyPixels(0, 0, 4, 4, GL_COLOR)',
  'glGenVertexArrays(2, {1, 2}) glBindVertexArray(1)',
  'glVertexAttribPointer(1, 2, GL_SHORT, GL_TRUE, 0, {0,0, 9,0, 0,9}) glEnableVertexAttribArray(1) glVertexAttribPointer(8, 1, GL_FLOAT, GL_FALSE, 0, {0, 1, 2}) glEnableVertexAttribArray(8)',
  'glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, 134, "!!ARBvp1.0 ADD result.position, vertex.position, vertex.attrib[1]; MAD result.color, vertex.attrib[8], 2, state.material.diffuse; END ") glEnable(GL_VERTEX_PROGRAM_ARB)',
  'glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, 100, "!!ARBfp1.0 TEMP t; TXP t, fragment.texcoord, texture, 2D; ADD result.color, t, program.local[1]; END") glEnable(GL_FRAGMENT_PROGRAM_ARB)',
  'glNewList(1, GL_COMPILE_AND_EXECUTE)',
  'glCallList(1) glEndList() glCallList(1)',
  'glEnd() glEndList() glRenderMode(GL_RENDER) glFlush()',
];

const functions = functionsToFuzz();
const snippets = SNIPPETS.map((text) => parseText(text));
const signatures = new SignaturePool(DEFAULT_LIMITS);

/** Runs each call as it makes it up, to find the enums that get past validation. */
class CaseWriter {
  private readonly replayer = new Replayer(createDevice({ rasterizer: 'scalar', threads: 1 }), {
    limits: DEFAULT_LIMITS,
    size: SIZE,
  });
  private no = 0;
  private badEnumReason: string | undefined;
  private size = 0;
  private stopped = false;
  private readonly hasWindowSystem: boolean;

  constructor(
    private readonly descriptor: number,
    private readonly random: Random,
  ) {
    this.hasWindowSystem = random.oneIn(4);
    this.replayer.setListener({
      error: (_gl, code, reason) => {
        if (code === GL.INVALID_ENUM) this.badEnumReason = reason;
      },
    });
  }

  write(): void {
    for (let step = 0; step < STEPS && !this.stopped; step++) this.addStep();
    closeSync(this.descriptor);
    this.replayer.device.dispose();
  }

  private addStep(): void {
    const { random } = this;
    if (random.oneIn(4)) this.addAll(random.pick(snippets));
    else if (this.hasWindowSystem && random.oneIn(2)) this.addAll(parseText(anyWindowSystemCall(random)));
    else this.addWildCall();
  }

  private addAll(records: readonly CallRecord[]): void {
    for (const { signature, args, result } of records) this.add(signature, args, result);
  }

  private addWildCall(): void {
    const { random } = this;
    const { name, parameters } = random.pick(functions);
    const args = parameters.map((parameter) => anyArgument(parameter, random));
    for (let tries = random.oneIn(10) ? 1 : MOST_TRIES; tries > 0; tries--) {
      const before = this.size;
      const reason = this.add({ name, argumentNames: parameters.map((parameter) => parameter.name) }, args);
      if (reason === undefined || tries === 1 || this.stopped) return;
      this.size = before;
      const blamed = parameters.findIndex((parameter) => reason.includes(`: ${parameter.name}`));
      const at = blamed < 0 ? random.below(args.length) : blamed;
      args[at] =
        args[at]?.kind === 'array' ? { kind: 'array', elements: [anyEnum(random, reason)] } : anyEnum(random, reason);
    }
  }

  /** Returns the reason if an enum was refused. */
  private add(
    { name, argumentNames }: Omit<FunctionSignature, 'index'>,
    args: CallRecord['args'],
    result?: CallRecord['result'],
  ): string | undefined {
    const signature = signatures.ofFunction(name, argumentNames);
    const record = {
      no: this.no++,
      thread: 0,
      signature,
      args,
      result,
      fake: false,
      incomplete: false,
      backtrace: undefined,
    };
    // Written first, so that the file ends in the call that hangs.
    this.size += writeSync(this.descriptor, spellCall(record), this.size);
    ftruncateSync(this.descriptor, this.size);
    this.badEnumReason = undefined;
    try {
      this.replayer.execute(new RecordCall(record));
    } catch {
      // The run of the case meets this again, and judges it.
      this.stopped = true;
    }
    return this.badEnumReason;
  }
}

function lastPicture(path: string, rasterizer: 'simd' | 'scalar'): Uint32Array | undefined {
  const session = new Session(path, { rasterizer, threads: 1, size: SIZE });
  try {
    const { replayer } = session;
    session.driver.run();
    if (replayer.context) stateItems(replayer.context);
    if (replayer.canSave) replayer.restore(replayer.save());
    const view = replayer.view();
    return view ? readPicture(replayer.device, view).pixels : undefined;
  } finally {
    session.close();
  }
}

export const dispatcher: Target = {
  write: (path, random) => new CaseWriter(openSync(path, 'w'), random).write(),
  run(path) {
    assert.doesNotThrow(() => parseText(readFileSync(path, 'utf8')));
    const [fast, plain] = [lastPicture(path, 'simd'), lastPicture(path, 'scalar')];
    assert.deepEqual(fast, plain, 'the two rasterizers draw different pictures');
  },
};
