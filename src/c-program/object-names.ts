// The variables that stand for a trace's object names, of which the driver that runs the program chooses its own.
import type { ObjectKind } from '../state/index.js';
import { partitionPoint } from '../support/search.js';

/** A shader or a program cannot be made without its call. */
const GENERATORS: Readonly<Partial<Record<ObjectKind, string>>> = {
  texture: 'glGenTextures',
  buffer: 'glGenBuffers',
  query: 'glGenQueries',
  framebuffer: 'glGenFramebuffersEXT',
  renderbuffer: 'glGenRenderbuffersEXT',
  vertexArray: 'glGenVertexArraysAPPLE',
  assemblyProgram: 'glGenProgramsARB',
};

interface ListRange {
  readonly first: number;
  readonly count: number;
}

/** Of one group of contexts that share objects. */
export class ObjectVariables {
  readonly declared = new Set<string>();
  /** For each name that the trace uses and never generates: the function that has to, and the variable. */
  readonly ungenerated: (readonly [string, string])[] = [];
  /** Whether the trace has used a list that it did not generate. */
  hasOwnLists = false;
  private readonly variables = new Map<string, string>();
  private readonly lists: ListRange[] = [];

  /** `suffix` tells its variables from other groups'. With `keepsListNumbers`, lists have the trace's own numbers. */
  constructor(
    private readonly suffix: string,
    readonly keepsListNumbers: boolean,
  ) {}

  /** `word` starts the variable's name. */
  make(kind: ObjectKind, name: number, word: string = kind): string {
    const variable = `${word}${name >>> 0}${this.suffix}`;
    this.variables.set(`${kind} ${name}`, variable);
    this.declared.add(variable);
    return variable;
  }

  makeLists(first: number, count: number): string {
    this.lists.splice(this.listsBefore(first + 1), 0, { first, count });
    return this.make('list', first);
  }

  use(kind: ObjectKind, name: number): string {
    if (name === 0) return '0';
    if (kind === 'list') return this.listExpression(name);
    const known = this.variables.get(`${kind} ${name}`);
    if (known) return known;
    const variable = this.make(kind, name);
    if (GENERATORS[kind]) this.ungenerated.push([GENERATORS[kind], variable]);
    return variable;
  }

  private listsBefore(name: number): number {
    return partitionPoint(this.lists.length, (at) => this.lists[at].first < name);
  }

  private listExpression(name: number): string {
    const range = this.lists[this.listsBefore(name + 1) - 1];
    if (this.keepsListNumbers || !range || name >= range.first + range.count) {
      this.hasOwnLists = true;
      return String(name >>> 0);
    }
    const variable = this.variables.get(`list ${range.first}`);
    return name === range.first ? `${variable}` : `${variable} + ${name - range.first}`;
  }
}
