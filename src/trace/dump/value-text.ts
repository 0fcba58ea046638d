import { UserError } from '../../support/errors.js';
import { escapeControls } from '../../support/escape.js';
import type { BitmaskSignature, EnumSignature, Integer, Value } from '../call.js';
import { formatGeneral } from './floats.js';
import { type DumpColors, type DumpStyle, paletteOf } from './style.js';

/** A few bytes of a trace can repeat a long name, so no limit of the parser bounds this. */
const MOST_NAME_TEXT = 32 << 20;

const enumNames = new WeakMap<EnumSignature, Map<Integer, string>>();

/** The first name in the signature with that value. */
export function enumNameOf(signature: EnumSignature, value: Integer): string | undefined {
  let names = enumNames.get(signature);
  if (!names) {
    names = new Map();
    const { entries } = signature;
    for (let i = entries.length - 1; i >= 0; i--) names.set(entries[i].value, entries[i].name);
    enumNames.set(signature, names);
  }
  return names.get(value);
}

export function hexOf(value: Integer): string {
  return `0x${(value < 0 ? BigInt.asUintN(64, BigInt(value)) : value).toString(16)}`;
}

/** The flags that name a bitmask's value, and the bits that none of them covers. */
export function splitFlags({ flags }: BitmaskSignature, value: Integer): [BitmaskSignature['flags'], bigint] {
  let rest = BigInt.asUintN(64, BigInt(value));
  if (rest === 0n) return [flags.length > 0 && Number(flags[0].value) === 0 ? [flags[0]] : [], rest];
  const named = [];
  for (const flag of flags) {
    const bits = BigInt(flag.value);
    if (bits === 0n || (rest & bits) !== bits) continue;
    named.push(flag);
    rest &= ~bits;
  }
  return [named, rest];
}

export function flagNamesOf(signature: BitmaskSignature, value: Integer): string[] {
  const [flags, rest] = splitFlags(signature, value);
  const names = flags.map((flag) => flag.name);
  return rest === 0n && names.length > 0 ? names : [...names, hexOf(rest)];
}

/** apitrace's octal escape is faulty, and scripts that read its output expect it so. */
function escapeCode(code: number, newline: string): string {
  if (code === 0x22 || code === 0x5c) return `\\${String.fromCharCode(code)}`;
  if (code === 0x0a) return newline;
  if (code === 0x0d) return '';
  if (code === 0x09 || (code >= 0x20 && code <= 0x7e)) return String.fromCharCode(code);
  const middle = (code >> 3) & 7;
  return `\\${middle === 0 ? '' : `${middle}${middle}`}${code & 7}`;
}

/** Values as `apitrace dump` prints them, one character for each byte. */
export class ValueText {
  readonly palette: DumpColors;
  private readonly newline: string;
  private callNo = 0;
  private blobs = 0;
  private nameLength = 0;

  constructor(readonly style: DumpStyle) {
    this.palette = paletteOf(style);
    this.newline = style.multiline ? `${this.palette.normal}\n${this.palette.literal}` : '\\n';
  }

  startCall(no: number): void {
    this.callNo = no;
    this.blobs = 0;
    this.nameLength = 0;
  }

  /** A name from one of the trace's signatures. */
  name(text: string): string {
    this.nameLength += text.length;
    if (this.nameLength > MOST_NAME_TEXT) throw new UserError('the names in one call come to more than 32 MiB of text');
    return this.style.safeNames ? escapeControls(text) : text;
  }

  literal(text: string): string {
    return this.palette.literal + text + this.palette.normal;
  }

  /** An argument's or member's name, with its equals sign. */
  label(name: string): string {
    return `${this.name(name)}${this.palette.normal} = `;
  }

  of(value: Value | undefined): string {
    switch (value?.kind) {
      case undefined:
        return '?';
      case 'null':
        return this.literal('NULL');
      case 'bool':
      case 'int':
        return this.literal(String(value.value));
      case 'float':
        return this.literal(formatGeneral(value.value, 7, (value.nanBits ?? 0n) >> 31n === 1n));
      case 'double':
        return this.literal(formatGeneral(value.value, 16, (value.nanBits ?? 0n) >> 63n === 1n));
      case 'string':
        return this.quote(value.value);
      case 'wideString':
        return `${this.palette.literal}L${this.quoteCodes(value.codes)}`;
      case 'enum':
        return this.literal(this.name(enumNameOf(value.signature, value.value) ?? String(value.value)));
      case 'bitmask':
        return flagNamesOf(value.signature, value.value)
          .map((name) => this.literal(this.name(name)))
          .join(' | ');
      case 'array':
        return value.elements.length === 1
          ? `&${this.of(value.elements[0])}`
          : `{${value.elements.map((each) => this.of(each)).join(', ')}}`;
      case 'struct':
        return `{${this.members(value).join(', ')}}`;
      case 'blob':
        return this.address(this.blob(value));
      case 'pointer':
        return this.address(hexOf(value.address));
      case 'twoForms':
        return this.of(value.forPeople);
    }
  }

  private address(text: string): string {
    return this.palette.pointer + text + this.palette.normal;
  }

  private blob({ bytes, missing }: Extract<Value, { kind: 'blob' }>): string {
    const { saveBlob } = this.style;
    return saveBlob && !missing ? `blob("${saveBlob(bytes, this.callNo, this.blobs++)}")` : `blob(${bytes.length})`;
  }

  private members({ signature, members }: Extract<Value, { kind: 'struct' }>): string[] {
    return members.flatMap((member, index) => {
      const name = signature.memberNames[index];
      if (name) return this.label(name) + this.of(member);
      return member.kind === 'struct' ? this.members(member) : [];
    });
  }

  private quote(text: string): string {
    const escaped = text
      .split('\0', 1)[0]
      .replace(/[^ !#-[\]-~]/g, (character) => escapeCode(character.charCodeAt(0), this.newline));
    return this.literal(`"${escaped}"`);
  }

  private quoteCodes(codes: readonly number[]): string {
    const shown = codes.includes(0) ? codes.slice(0, codes.indexOf(0)) : codes;
    return this.literal(`"${shown.map((code) => escapeCode(code, this.newline)).join('')}"`);
  }
}
