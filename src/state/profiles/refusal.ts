// The terms in which the profiles' rules are written.
import { GL } from '../../gl/constants.js';
import { enumList, enumName, missingFeatureOf, modeName } from '../../gl/enums.js';
import type { FunctionInfo } from '../../gl/functions.js';
import { Mode } from '../../raster/vertices.js';
import type { Argument, Numbers } from '../entry.js';
import { takesEnum } from '../es/fixed-point.js';
import type { Profile } from '../profile.js';

export interface ProfiledCall {
  readonly profile: Profile;
  readonly info: FunctionInfo;
  readonly args: readonly Argument[];
}

export interface Refusal {
  readonly code: number;
  readonly reason: string;
  /** Drivers differ, so the call does nothing and is not blamed. */
  readonly optional?: boolean;
}

export type ProfileRule = (call: ProfiledCall) => Refusal | undefined;

export function contextName(profile: Profile): string {
  if (profile === 'es1') return 'an OpenGL ES 1.1 context';
  if (profile === 'es2') return 'a context of OpenGL ES 2.0 or later';
  return profile === 'core' ? 'a core-profile context' : 'a forward-compatible core context';
}

export function lacking({ profile, info }: ProfiledCall, position: number, value: string): Refusal {
  const reason = `${info.parameters[position].name} is ${value}, which ${contextName(profile)} does not take here`;
  return { code: GL.INVALID_ENUM, reason };
}

/** The argument at `position` must be one of `choices`. */
export function among(position: number, choices: readonly number[], code: number = GL.INVALID_ENUM): ProfileRule {
  return ({ profile, info, args }) => {
    const value = args[position] as number;
    if (choices.includes(value)) return undefined;
    const given = `${info.parameters[position].name} is ${value > 1 ? enumName(value) : value}`;
    return { code, reason: `${given}; ${contextName(profile)} takes ${choices[0] === 0 ? 0 : enumList(choices)}` };
  };
}

export function allOf(...rules: ProfileRule[]): ProfileRule {
  return (call) => rules.reduce<Refusal | undefined>((found, rule) => found ?? rule(call), undefined);
}

/**
 * Refuses the first enum that `isLacking`, also one that is passed as the value of a `pname`. One that is not
 * implemented is left to the entry point.
 */
export function withoutEnums(isLacking: (value: number) => boolean): ProfileRule {
  return (call) => {
    const { parameters } = call.info;
    for (let i = 0; i < parameters.length; i++) {
      const { kind, type } = parameters[i];
      const isValue = kind !== 'output' && parameters[i - 1]?.name === 'pname' && takesEnum(call.args[i - 1] as number);
      if (!isValue && (kind !== 'number' || type !== 'enum')) continue;
      const value = kind === 'number' ? (call.args[i] as number) : (call.args[i] as Numbers)[0];
      if (isLacking(value) && missingFeatureOf(value) === undefined) return lacking(call, i, enumName(value));
    }
    return undefined;
  };
}

const withoutQuads: ProfileRule = (call) => {
  const mode = call.args[0] as number;
  return mode >= Mode.quads && mode <= Mode.polygon ? lacking(call, 0, modeName(mode)) : undefined;
};

/** By core name: what ES never had and the core profile removed. */
export const SHARED_RULES: Readonly<Record<string, ProfileRule | undefined>> = {
  glDrawArrays: withoutQuads,
  glDrawElements: withoutQuads,
  glDrawRangeElements: withoutQuads,
  glMultiDrawArrays: withoutQuads,
  glMultiDrawElements: withoutQuads,
  glClear: ({ profile, args }) => {
    if (((args[0] as number) & GL.ACCUM_BUFFER_BIT) === 0) return undefined;
    return { code: GL.INVALID_VALUE, reason: `${contextName(profile)} has no GL_ACCUM_BUFFER_BIT` };
  },
};
