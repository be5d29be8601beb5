import { parseArgs } from 'node:util';
import { type PresetName, presetNames } from '../../rules/framework/rule.js';

/** The user asked for something that cannot be done. The message says what and why. */
export class UsageError extends Error {}

export const formatNames = ['stylish', 'json', 'sarif', 'github'] as const;
export type FormatName = (typeof formatNames)[number];

export interface CommonArguments {
  readonly paths: readonly string[];
  /** From the flag, which wins over a config. */
  readonly preset: PresetName | undefined;
  readonly defaultPreset: PresetName;
  /** The one config to use, or `false` for none. By default each file has the nearest. */
  readonly config: string | false | undefined;
  readonly rules: readonly string[] | undefined;
  readonly project: string | undefined;
  readonly ignorePatterns: readonly string[];
  readonly concurrency: number | undefined;
}

export interface CheckArguments extends CommonArguments {
  readonly format: FormatName;
  readonly maxWarnings: number;
  readonly staged: boolean;
  readonly since: string | undefined;
  readonly baseline: 'read' | 'update' | 'none';
  readonly cache: boolean;
  readonly reportsUnusedIgnores: boolean;
}

export interface InitArguments {
  readonly hook: boolean;
  readonly baseline: boolean;
}

export type Flags = Readonly<Record<string, 'string' | 'boolean'>>;

export interface Parsed {
  readonly positionals: string[];
  /** The values of each flag that was given; none for a switch. */
  readonly flags: ReadonlyMap<string, string[]>;
}

export const commonFlags: Flags = {
  preset: 'string',
  rule: 'string',
  config: 'string',
  'no-config': 'boolean',
  project: 'string',
  'ignore-pattern': 'string',
  concurrency: 'string',
};

export function checkArguments(args: readonly string[]): CheckArguments {
  const own: Flags = {
    format: 'string',
    'max-warnings': 'string',
    staged: 'boolean',
    since: 'string',
    cache: 'boolean',
    'update-baseline': 'boolean',
    'no-baseline': 'boolean',
    'report-unused-ignores': 'boolean',
  };
  const parsed = parse('check', args, { ...commonFlags, ...own });
  forbidTogether(parsed, 'update-baseline', ['no-baseline', 'staged', 'since', 'report-unused-ignores']);
  const maxWarnings = integer(parsed, 'max-warnings', -1) ?? -1;
  return {
    ...commonArguments(parsed, 'recommended'),
    format: oneOf(parsed, 'format', formatNames) ?? 'stylish',
    maxWarnings: maxWarnings < 0 ? Infinity : maxWarnings,
    staged: parsed.flags.has('staged'),
    since: parsed.flags.get('since')?.at(-1),
    baseline: parsed.flags.has('update-baseline') ? 'update' : parsed.flags.has('no-baseline') ? 'none' : 'read',
    cache: parsed.flags.has('cache'),
    reportsUnusedIgnores: parsed.flags.has('report-unused-ignores'),
  };
}

export function initArguments(args: readonly string[]): InitArguments {
  const { positionals, flags } = parse('init', args, { 'no-hook': 'boolean', 'no-baseline': 'boolean' });
  if (positionals.length > 0) throw new UsageError('init takes no path. Run it in the folder of the project.');
  return { hook: !flags.has('no-hook'), baseline: !flags.has('no-baseline') };
}

export function explainArguments(args: readonly string[]): string[] {
  return parse('explain', args, {}).positionals;
}

export function commonArguments(parsed: Parsed, defaultPreset: PresetName): CommonArguments {
  forbidTogether(parsed, 'config', ['no-config']);
  const { positionals, flags } = parsed;
  return {
    paths: positionals.length > 0 ? positionals : ['.'],
    preset: oneOf(parsed, 'preset', presetNames),
    defaultPreset,
    config: flags.has('no-config') ? false : flags.get('config')?.at(-1),
    rules: flags.get('rule')?.flatMap((names) => names.split(',')),
    project: flags.get('project')?.at(-1),
    ignorePatterns: flags.get('ignore-pattern') ?? [],
    concurrency: integer(parsed, 'concurrency', 1),
  };
}

export function parse(command: string, args: readonly string[], known: Flags): Parsed {
  const options = Object.fromEntries(Object.entries(known).map(([name, type]) => [name, { type }]));
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const flags = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(known, name)) {
      const names = Object.keys(known).map((flag) => `--${flag}`);
      throw new UsageError(`unknown flag ${rawName}. ${command} takes ${names.join(', ') || 'no flags'}.`);
    }
    if (known[name] === 'boolean' && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    if (known[name] === 'string' && (!value || (!inlineValue && value.startsWith('--')))) {
      throw new UsageError(`${rawName} needs a value.`);
    }
    flags.set(name, [...(flags.get(name) ?? []), ...(value === undefined ? [] : [value])]);
  }
  return { positionals, flags };
}

export function oneOf<Name extends string>({ flags }: Parsed, flag: string, names: readonly Name[]): Name | undefined {
  const value = flags.get(flag)?.at(-1);
  const name = names.find((candidate) => candidate === value);
  if (value !== undefined && !name)
    throw new UsageError(`--${flag} must be one of ${names.join(', ')}, not "${value}".`);
  return name;
}

function forbidTogether({ flags }: Parsed, flag: string, others: readonly string[]): void {
  const other = others.find((name) => flags.has(name));
  if (flags.has(flag) && other) throw new UsageError(`--${flag} cannot be used with --${other}.`);
}

function integer({ flags }: Parsed, flag: string, least: number): number | undefined {
  const value = flags.get(flag)?.at(-1);
  if (value === undefined) return undefined;
  if (/^-?\d+$/.test(value) && Number(value) >= least) return Number(value);
  throw new UsageError(`--${flag} must be a whole number of at least ${least}, not "${value}".`);
}
