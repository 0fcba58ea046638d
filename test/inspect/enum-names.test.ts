import { expect, test } from 'vitest';
import { enumName, storedEnumName } from '../../src/gl/enums.js';
import { checkTrace } from '../../src/inspect/check/check-trace.js';
import { withFittingNames } from '../../src/inspect/enum-names.js';
import { formatCall } from '../../src/trace/dump/format.js';
import { runCli } from '../helpers/cli.js';
import { parseText } from '../helpers/text.js';
import { traceFile } from '../replay/helpers.js';

const shown = (call: string, isCore = false) =>
  formatCall(withFittingNames(parseText(call)[0], isCore), { callNumbers: false, argumentNames: false });

test('a value with two meanings has the fixed-function one, except where it is stored', () => {
  expect([enumName(0x8741), storedEnumName(0x8741)]).toEqual(['GL_DOT3_RGBA_EXT', 'GL_PROGRAM_BINARY_LENGTH']);
  expect([enumName(0x3000), enumName(0x84f5)]).toEqual(['GL_CLIP_PLANE0', 'GL_TEXTURE_RECTANGLE']);
});

test.each([
  ['glEnable(GL_CLIP_DISTANCE0)', 'glEnable(GL_CLIP_PLANE0)'],
  ['glGetIntegerv(GL_MAX_CLIP_DISTANCES, &8)', 'glGetIntegerv(GL_MAX_CLIP_PLANES, &8)'],
  ['glTexEnviv(GL_TEXTURE_ENV, GL_COMBINE_RGB, &GL_PROGRAM_BINARY_LENGTH)', '&GL_DOT3_RGBA_EXT)'],
  ['glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE)', 'GL_COMPARE_R_TO_TEXTURE'],
  ['glDrawBuffer(GL_ZERO)', 'GL_NONE'],
])('%s shows %s', (call, name) => expect(shown(call)).toContain(name));

test.each([
  'glGetProgramiv(1, GL_PROGRAM_BINARY_LENGTH, &0)',
  'glActiveTextureARB(GL_TEXTURE1_ARB)',
  'glEnable(GL_INDEX_LOGIC_OP)',
  'glBlendFunc(GL_ZERO, GL_ONE)',
  'glBegin(GL_POINTS)',
])('%s stays', (call) => expect(shown(call)).toBe(call));

test("diff and check go by the trace's version", () => {
  const core = `glXCreateContextAttribsARB(1, 2, NULL, 1, {0x2091, 3, 0x2092, 3, 0x9126, 1, 0}) = 10;
    glXMakeCurrent(1, 100, 10) = 1;`;
  for (const [start, name] of [
    ['', 'GL_CLIP_PLANE0'],
    [core, 'GL_CLIP_DISTANCE0'],
  ]) {
    const path = traceFile(`${start} glDisable(GL_CLIP_DISTANCE0); glIsEnabled(GL_CLIP_DISTANCE0) = 1;`);
    expect(checkTrace(path).mismatches.groups[0].reason).toContain(`glIsEnabled(${name})`);
    expect(runCli(['diff', path, traceFile(`${start} glFlush();`)]).stdout).toContain(`glDisable(cap = ${name})`);
  }
});
