// Multisampling is stored, and drawn with one sample.
import { GL } from '../gl/constants.js';
import { clamp } from './arguments.js';
import type { Context } from './context.js';
import { defineEntries } from './entry.js';
import { capability, scalar, variablesOf } from './table.js';

const variable = variablesOf('multisampling', { attrib: GL.MULTISAMPLE_BIT });
variable(capability(GL.MULTISAMPLE, true));
variable(capability(GL.SAMPLE_ALPHA_TO_COVERAGE));
variable(capability(GL.SAMPLE_ALPHA_TO_ONE));
variable(capability(GL.SAMPLE_COVERAGE));
const VALUE = variable(scalar(GL.SAMPLE_COVERAGE_VALUE, 'float', 1));
const INVERT = variable<boolean>({ pname: GL.SAMPLE_COVERAGE_INVERT, type: 'boolean', initial: false });

function glSampleCoverage(gl: Context, value: number, invert: number): void {
  gl.set(VALUE, Math.fround(clamp(value)));
  gl.set(INVERT, invert !== 0);
}

defineEntries({ glSampleCoverage });
