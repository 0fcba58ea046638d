// Multisampling is stored, and drawn with one sample.
import { GL } from '../gl/constants.js';
import { clamp } from './arguments.js';
import type { Context } from './context.js';
import { defineEntries } from './entry.js';
import { capability, rowsOf, scalar } from './table.js';

const row = rowsOf('multisampling', { attrib: GL.MULTISAMPLE_BIT });
row(capability(GL.MULTISAMPLE, true));
row(capability(GL.SAMPLE_ALPHA_TO_COVERAGE));
row(capability(GL.SAMPLE_ALPHA_TO_ONE));
row(capability(GL.SAMPLE_COVERAGE));
const VALUE = row(scalar(GL.SAMPLE_COVERAGE_VALUE, 'float', 1));
const INVERT = row<boolean>({ pname: GL.SAMPLE_COVERAGE_INVERT, type: 'boolean', initial: false });

function glSampleCoverage(gl: Context, value: number, invert: number): void {
  gl.set(VALUE, Math.fround(clamp(value)));
  gl.set(INVERT, invert !== 0);
}

defineEntries({ glSampleCoverage });
