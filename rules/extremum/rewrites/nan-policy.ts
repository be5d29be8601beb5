import type ts from 'typescript';
import { quoted } from '../../rewrites/file-style.js';
import type { Rewrite } from '../../rewrites/rewrite.js';

/** What to do about NaN. Nothing in the code tells which its author wants, so each is a decision. */
export const nanPolicies = { skip: 'skip NaN', throw: 'throw at a NaN' } as const;

export type NaNPolicy = keyof typeof nanPolicies;

export function forEachPolicy(rewrite: (policy: NaNPolicy) => Rewrite | undefined): (Rewrite | undefined)[] {
  return [rewrite('skip'), rewrite('throw')];
}

export function nanOption(file: ts.SourceFile, policy: NaNPolicy): string {
  return `nan: ${quoted(file, policy)}`;
}
