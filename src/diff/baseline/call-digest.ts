// Tells one trace from another by what its calls ask of GL, whatever its file format, addresses and handles.
// Stored baselines hold this digest, so each version's rules are frozen: they go by names, never by a release's
// declared effects.
import type { PixelStore } from '../../state/pixels/layout.js';
import type { Call, FunctionSignature, Value } from '../../trace/call.js';
import { forReplay, numberOf } from '../../trace/record-call.js';
import { partRead, type ReadRule, readRuleOf } from '../read-data.js';
import { Digest } from './digest.js';
import type { BaselineVersion } from './model.js';

/**
 * Which arguments count: `all`; `nested`, which is all where arrays may hold data; `scalars`, where the others are
 * answers or addresses; `list`, the first attribute list; `data`, blobs alone; `none`.
 */
type Scope = 'all' | 'nested' | 'scalars' | 'list' | 'data' | 'none';

/** The first rule that fits a name holds. A call that none fits, or whose scope is null, is left out. */
const RULES: readonly (readonly [RegExp, Scope | null])[] = [
  [/^(glX|wgl|egl|CGL).*(Choose|Create.*P[bB]uffer)/, 'list'],
  [/^(glX|wgl|egl|CGL).*(Swap\w*Buffers|FlushDrawable|Make\w*Current|SetCurrent|Share|Font)/, 'none'],
  [/^glX/, null],
  [/^gl(Get|Is|Are|Readn?Pixels|SelectBuffer|FeedbackBuffer|DebugMessageCallback|ObjectPtr|\w*Sync)/, 'scalars'],
  [/^glMulti\w*DrawElements/, 'nested'],
  [/^gl/, 'all'],
  [/^memcpy$/, 'data'],
];

/** From version 2 on, these are left out where the tracer made them. */
const MARKERS = /^gl(StringMarker|InsertEventMarker|DebugMessageInsert|(Push|Pop)(GroupMarker|DebugGroup))/;

/** Before version 3, only the number of their strings counts. */
const STRING_ARRAYS = /^gl(ShaderSource|CreateShaderProgramv|TransformFeedbackVaryings)/;

interface Plan {
  readonly signature: FunctionSignature;
  readonly scope: Scope | null;
  readonly seed: number;
  readonly dropsFake: boolean;
  readonly takesStrings: boolean;
  readonly rule: ReadRule | null;
}

const NOT_SCALAR = new Set(['array', 'blob', 'string', 'wideString', 'struct', 'pointer', 'null', 'missing']);

function addValue(digest: Digest, given: Value | undefined): void {
  const value = forReplay(given);
  if (value?.kind === 'blob') digest.bytes(value.bytes);
  else if (value?.kind === 'string') digest.text(value.value);
  else if (value?.kind === 'array') for (const each of value.elements) addValue(digest, each);
  else if (value?.kind === 'struct') for (const each of value.members) addValue(digest, each);
  else digest.number(numberOf(value));
}

export class CallDigest {
  /** Of the calls that count, since the last `take`. */
  count = 0;
  /** Whether any call had an array of strings, without which versions 2 and 3 are alike. */
  hasStringArrays = false;
  private digest = new Digest();
  private readonly plans: (Plan | undefined)[] = [];
  private elements = new Float64Array(16);

  constructor(
    private readonly version: BaselineVersion,
    private readonly unpackStore: () => PixelStore | null,
  ) {}

  add(call: Call): void {
    const { signature } = call;
    const known = this.plans[signature.index];
    const { scope, seed, dropsFake, rule, takesStrings } =
      known?.signature === signature ? known : this.planAnew(signature);
    if (scope === null || (dropsFake && call.fake)) return;
    this.count++;
    this.digest.word(seed ^ call.thread);
    if (scope === 'all')
      for (let i = 0; i < signature.argumentNames.length; i++)
        this.addArgument(call, i, i === rule?.position ? rule : null);
    else this.addSome(call, scope);
    this.hasStringArrays ||= takesStrings;
    if (takesStrings && this.version > 2) this.addSome(call, 'nested');
  }

  /** The digest so far. The next call starts a new one. */
  take(): string {
    const { hex } = this.digest;
    this.digest = new Digest();
    this.count = 0;
    return hex;
  }

  private planAnew(signature: FunctionSignature): Plan {
    const scope = RULES.find(([pattern]) => pattern.test(signature.name))?.[1] ?? null;
    const seed = Number.parseInt(new Digest().text(signature.name).hex.slice(8), 16) | 0;
    const dropsFake = this.version > 1 && MARKERS.test(signature.name);
    const rule = this.version > 1 ? readRuleOf(signature.name) : null;
    const plan = { signature, scope, seed, dropsFake, rule, takesStrings: STRING_ARRAYS.test(signature.name) };
    this.plans[signature.index] = plan;
    return plan;
  }

  /** A tracer records the memory that GL reads, so a bare pointer here is an offset into a buffer object. */
  private addArgument(call: Call, position: number, rule: ReadRule | null = null): void {
    const kind = call.kindOf(position);
    if (kind === 'array') this.addArray(call, position, rule);
    else if (kind === 'blob') this.digest.bytes(this.partOf(call, call.blob(position) as Uint8Array, rule));
    else if (kind === 'string' || kind === 'struct') addValue(this.digest, call.value(position));
    else this.digest.number(call.numbers[position]);
  }

  private partOf<Data extends Uint8Array | Float64Array>(call: Call, data: Data, rule: ReadRule | null): Data {
    return rule ? partRead(rule, call.numbers, data, this.unpackStore) : data;
  }

  private addArray(call: Call, position: number, rule: ReadRule | null): void {
    const length = call.readArray(position, this.elements);
    if (length > this.elements.length) {
      this.elements = new Float64Array(length);
      call.readArray(position, this.elements);
    }
    const values = rule ? this.partOf(call, this.elements.subarray(0, length), rule) : this.elements;
    const count = rule ? values.length : length;
    this.digest.word(count);
    for (let i = 0; i < count; i++) this.digest.number(values[i]);
  }

  private addSome(call: Call, scope: Exclude<Scope, 'all'>): void {
    for (let position = 0; position < call.signature.argumentNames.length; position++) {
      const kind = call.kindOf(position);
      const isList = scope === 'list' && kind === 'array';
      if (isList || scope === 'nested') addValue(this.digest, call.value(position));
      else if (scope === 'scalars' ? !NOT_SCALAR.has(kind) : scope === 'data' && kind === 'blob')
        this.addArgument(call, position);
      if (isList) return;
    }
  }
}
