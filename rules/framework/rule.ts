import type { JSONSchema } from '@typescript-eslint/utils';
import type ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import type { Listeners } from './listeners.js';

export type Family = 'comparator' | 'extremum' | 'index' | 'mutation' | 'mapping' | 'iterator';

/** Each preset reports all that the one before it does. */
export const presetNames = ['recommended', 'strict', 'migration'] as const;
export type PresetName = (typeof presetNames)[number];

export type RuleOptions = Readonly<Record<string, unknown>>;

export interface RuleMeta<MessageId extends string> {
  readonly family: Family;
  /** One line, starting with "Disallow", "Require" or "Prefer". */
  readonly description: string;
  /** The first preset that turns the rule on. */
  readonly preset: PresetName;
  /** Under `recommended`, an error has a witness, and a warning has evidence that the bad case occurs. */
  readonly severity: 'error' | 'warn';
  /** The classes of rewrite that the rule may offer. */
  readonly rewrites: readonly Rewrite['kind'][];
  /** What `--accept <rule>=<id>` can choose: a line for each stable id. A bare rule name takes the first on offer. */
  readonly choices?: Readonly<Record<string, string>>;
  /** Templates with `{{name}}` placeholders. */
  readonly messages: Readonly<Record<MessageId, string>>;
  /** Options besides `strictness`, which every rule takes. */
  readonly options?: {
    readonly schema: Readonly<Record<string, JSONSchema.JSONSchema4>>;
    readonly defaults: RuleOptions;
    /** What every preset passes, where that differs from the defaults. */
    readonly inPresets?: RuleOptions;
  };
}

/** A place, in any file, that shows why a finding holds. */
export interface Evidence {
  readonly node: ts.Node;
  /** What the place shows, such as "the same search is checked here". */
  readonly note: string;
}

export interface Report<MessageId extends string = string> {
  readonly node: ts.Node;
  readonly messageId: MessageId;
  readonly data?: Readonly<Record<string, string | number>>;
  readonly evidence?: readonly (Evidence | undefined)[];
  /** One equivalent rewrite, one repair, or one decision for each intent that fits. */
  readonly rewrites?: readonly (Rewrite | undefined)[];
}

export interface RuleContext<MessageId extends string = string> {
  readonly checker: Checker;
  readonly sourceFile: ts.SourceFile;
  readonly options: RuleOptions;
  /** Whether the `strictness` option asks for the findings of this preset. */
  atLeast(preset: PresetName): boolean;
  report(report: Report<MessageId>): void;
}

/** A detector and its rewrites over TypeScript's syntax tree. ESLint, the transforms and the command all run it. */
export interface Rule<MessageId extends string = string> {
  readonly name: string;
  readonly meta: RuleMeta<MessageId>;
  create(context: RuleContext<MessageId>): Listeners;
}

export function createRule<MessageId extends string>(rule: Rule<MessageId>): Rule {
  return rule;
}
