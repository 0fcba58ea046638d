// What `info` says about a trace's shaders. It goes by the calls' parameters, since `info` must not load the state machine.
import { functionInfo } from '../gl/functions.js';
import { elementsOf } from '../replay/values.js';
import type { Call, Value } from '../trace/call.js';
import { forReplay } from '../trace/record-call.js';
import type { SummaryPart } from '../trace/summary.js';

/** A shader without a #version line. */
const FIRST_VERSION = 110;

const ASSEMBLY = -2;

/** Where the function takes a shader's source; `ASSEMBLY` where it takes a program's text, and otherwise -1. */
function sourcePosition(name: string): number {
  const parameters = functionInfo(name)?.parameters ?? [];
  if (parameters.map(({ name }) => name).join() === 'target,format,len,string') return ASSEMBLY;
  return parameters.findIndex(({ name, kind, type }) => name === 'string' && kind === 'dataArray' && type === 'char');
}

function textIn(value: Value | undefined): string {
  const plain = forReplay(value);
  return plain?.kind === 'string' ? plain.value : elementsOf(plain).map(textIn).join('');
}

/** Adds `ShaderSources` and `RequiredGLSLVersion` for a trace that has GLSL, and `AssemblyPrograms` for one that has those. */
export class ShaderSummary implements SummaryPart {
  private readonly positions: (number | undefined)[] = [];
  private sources = 0;
  private version = 0;
  private assemblyPrograms = 0;

  observe(call: Call): void {
    const { index, name } = call.signature;
    this.positions[index] ??= sourcePosition(name);
    if (this.positions[index] === ASSEMBLY) this.assemblyPrograms++;
    if (this.positions[index] < 0) return;
    const declared = /^[ \t]*#[ \t]*version[ \t]+(\d{3})\b/m.exec(textIn(call.value(this.positions[index])));
    this.sources++;
    this.version = Math.max(this.version, Number(declared?.[1] ?? FIRST_VERSION));
  }

  members(): Record<string, unknown> {
    const { sources, version, assemblyPrograms } = this;
    return {
      ...(sources > 0 && { ShaderSources: sources, RequiredGLSLVersion: (version / 100).toFixed(2) }),
      ...(assemblyPrograms > 0 && { AssemblyPrograms: assemblyPrograms }),
    };
  }
}
