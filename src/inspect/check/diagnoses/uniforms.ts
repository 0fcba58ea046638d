// Uniforms that a draw reads and nobody sets, and calls that set them on the wrong program.
import { knows } from '../../../state/excerpt.js';
import type { Context } from '../../../state/index.js';
import {
  EXECUTABLES,
  type Executable,
  elementName,
  isSampler,
  type UniformLayout,
} from '../../../state/programs/executable.js';
import { knownLocationOf, type LocatedUniform, meaningOf } from '../../../state/programs/locations.js';
import { CURRENT_PROGRAM } from '../../../state/programs/object.js';
import { currentExecutable } from '../../../state/programs/use.js';
import { shortList } from '../../../support/wording.js';
import type { Warn } from '../findings.js';
import { shaderUseOf } from './shader-use.js';

const NAMES_LISTED = 4;
const MOST_REMEMBERED = 4096;

interface UniformCall {
  readonly call: number;
  readonly program: number;
}

/** One link of a program, from its first draw on. */
interface DrawnProgram {
  readonly program: number;
  readonly firstDraw: number;
  readonly wasRelinked: boolean;
  executable: Executable;
  /** By the uniform's name: a call just before that draw which gave its location to another program. */
  readonly strays: ReadonlyMap<string, UniformCall>;
}

function isSet({ values }: Executable, { firstElement, elements }: UniformLayout): boolean {
  for (let element = 0; element < elements; element++)
    if (values.writers[2 * (firstElement + element)] >= 0) return true;
  return false;
}

const withoutIndexes = ({ declared }: UniformLayout): string => declared.name.replace(/\[\d+\]/g, '');

/** One that only some branch reads, and that the program never asked for, belongs to a mode that it does not use. */
function isWanted({ layout, locations }: Executable, { declared, size, elements }: UniformLayout): boolean {
  if (isSampler(declared) || locations.some(({ uniform, asked }) => asked && uniform === declared.name)) return true;
  return declared.placements.some(({ stage, first, stride }) => {
    const shader = layout.program[stage]?.shader;
    const end = first + (elements - 1) * stride + size;
    return shader && shaderUseOf(shader).alwaysRead.some((word) => word >= first && word < end);
  });
}

/** A program seldom sets all of an array, and a lone sampler is right to stay on unit 0. */
function unsetUniforms(executable: Executable): UniformLayout[] {
  const { layout, locations, values } = executable;
  const isActive = ({ declared }: UniformLayout): boolean =>
    declared.used &&
    !declared.name.startsWith('gl_') &&
    !locations.some(({ uniform, location, element }) => uniform === declared.name && location < 0 && element === 0);
  const active = [...layout.uniforms.values()].filter(isActive);
  const set = new Set(active.filter((uniform) => isSet(executable, uniform)).map(withoutIndexes));
  const onUnitZero = active.filter(
    ({ declared, copies }) => isSampler(declared) && values.words[copies[0].first] === 0,
  );
  return active.filter(
    (uniform) =>
      !set.has(withoutIndexes(uniform)) &&
      uniform.declared.initial === null &&
      isWanted(executable, uniform) &&
      (!isSampler(uniform.declared) ||
        onUnitZero.some((other) => other !== uniform && other.declared.type.name === uniform.declared.type.name)),
  );
}

const declaration = ({ declared }: UniformLayout): string => `${declared.type.name} ${declared.name}`;

function report({ program, firstDraw, executable, strays, wasRelinked }: DrawnProgram, warn: Warn): void {
  const unset = unsetUniforms(executable);
  for (const uniform of unset) {
    const stray = strays.get(uniform.declared.name);
    if (!stray) continue;
    const other = stray.program === 0 ? 'no program' : `program ${stray.program}`;
    const fault = `the uniform ${declaration(uniform)} of program ${program} is never set, and call ${stray.call} set its location while ${other} was in use`;
    warn('wrong-program', `${fault}; call glUseProgram(${program}) before that`, firstDraw);
  }
  const rest = unset.filter(({ declared }) => !strays.has(declared.name));
  if (rest.length === 0) return;
  const names = shortList(rest.map(declaration), NAMES_LISTED);
  const subject = rest.length === 1 ? `the uniform ${names}, which is` : `the uniforms ${names}, which are`;
  const link = `${wasRelinked ? 'linked again, which resets its uniforms,' : 'linked'} at call ${executable.linkedBy}`;
  const result = rest.every(({ declared }) => isSampler(declared)) ? 'samplers share unit 0' : 'the shader reads 0';
  const fault = `program ${program} (${link}) draws with ${subject} never set, so ${result}`;
  warn('unset-uniform', `${fault}; call glUniform after glUseProgram(${program})`, firstDraw);
}

function askedMeaning(executable: Executable, location: number): LocatedUniform | undefined {
  const meaning = meaningOf(executable, location);
  return typeof meaning === 'object' && meaning.known?.asked ? meaning : undefined;
}

export class UniformChecks {
  /** By the call that linked it. */
  private readonly drawnPrograms = new Map<number, DrawnProgram>();
  /** By location: the calls since the last draw. */
  private readonly recent = new Map<number, UniformCall>();
  /** By a program's name: the link that it had when a uniform was first set. */
  private readonly firstLinks = new Map<number, number>();
  /** The links for which a call's location could not be told, so that any uniform may have been set. */
  private readonly doubtful = new Set<number>();

  constructor(private readonly warn: Warn) {}

  /** After a call that sets a uniform. */
  set(gl: Context, location: number): void {
    if (location < 0 || gl.openList?.executes === false) return;
    const program = gl.get(CURRENT_PROGRAM);
    if (this.recent.size < MOST_REMEMBERED) this.recent.set(location, { call: gl.callNo, program });
    const executable = currentExecutable(gl);
    if (!executable) return;
    this.follow(executable);
    if (!this.firstLinks.has(program)) this.firstLinks.set(program, executable.linkedBy);
    if (askedMeaning(executable, location)) return;
    const own = meaningOf(executable, location);
    if (own === "driver's" || !knows(gl, executable.linkedBy, gl.writerOf(CURRENT_PROGRAM))) return;
    // A location from an earlier link of the same program is its own.
    if (typeof own === 'object' && own.known) return;
    if (!this.checkOwner(gl, program, location, own) && own === 'unknown') this.doubtful.add(executable.linkedBy);
  }

  drawn(gl: Context): void {
    const executable = currentExecutable(gl);
    if (executable && !this.follow(executable)) this.noteFirstDraw(gl, executable);
    if (this.recent.size > 0) this.recent.clear();
  }

  /** A uniform that is set after the first draw may be one that only later draws need, so this waits for the end. */
  finish(): void {
    for (const [link, drawn] of this.drawnPrograms) if (!this.doubtful.has(link)) report(drawn, this.warn);
    this.drawnPrograms.clear();
  }

  private follow(executable: Executable): boolean {
    const drawn = this.drawnPrograms.get(executable.linkedBy);
    if (drawn) drawn.executable = executable;
    return drawn !== undefined;
  }

  private noteFirstDraw(gl: Context, executable: Executable): void {
    const program = gl.get(CURRENT_PROGRAM);
    const { linkedBy } = executable;
    if (!knows(gl, linkedBy) || gl.shared.isUnknown('program', program)) return;
    if (this.drawnPrograms.size >= MOST_REMEMBERED) this.finish();
    const strays = new Map<string, UniformCall>();
    for (const uniform of unsetUniforms(executable)) {
      const stray = this.recent.get(knownLocationOf(executable, { uniform, element: 0 }) ?? -1);
      if (stray && stray.program !== program && stray.call > linkedBy) strays.set(uniform.declared.name, stray);
    }
    const wasRelinked = (this.firstLinks.get(program) ?? linkedBy) !== linkedBy;
    this.drawnPrograms.set(linkedBy, { program, firstDraw: gl.traceCallNo, wasRelinked, executable, strays });
  }

  /** For a location that no query gave for the current program. Says whether one gave it for another. */
  private checkOwner(gl: Context, program: number, location: number, own: LocatedUniform | string): boolean {
    for (const [name, other] of gl.shared.objects(EXECUTABLES).entries()) {
      const meant = name === program ? undefined : askedMeaning(other, location);
      // Programs that are linked from the same text are often given each other's locations, which works.
      if (!meant || (typeof own === 'object' && own.uniform.declared.name === meant.uniform.declared.name)) continue;
      const asked = `location ${location} was asked for the uniform ${elementName(meant.uniform, meant.element)} of program ${name}`;
      const fault = `${asked}, but program ${program} is in use (call ${gl.writerOf(CURRENT_PROGRAM)})`;
      this.warn('wrong-program', `${gl.functionName}: ${fault}; call glUseProgram(${name}) first`);
      return true;
    }
    return false;
  }
}
