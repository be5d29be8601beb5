import { type CommonArguments, commonArguments, commonFlags, type Flags, parse, type Parsed } from './arguments.js';

export const migrateHelp = `Options of migrate:
  --dry-run                 Print a diff and change no source file.
  --safe-only               Apply equivalent rewrites only, no repairs.
  --accept <rule>[=<id>]    Apply this choice wherever it is offered; without an id, the first. May be repeated.
  --interactive             Go through the remaining decisions one by one.
  --no-library              Write plain JavaScript, and add no import.
  --report <file>           Write Markdown for a pull request.
`;

export interface MigrateArguments extends CommonArguments {
  readonly dryRun: boolean;
  readonly safeOnly: boolean;
  readonly accept: readonly string[];
  readonly interactive: boolean;
  readonly library: boolean;
  readonly report: string | undefined;
  /** The paths, and the flags that say what to rewrite, as they were given. */
  readonly scope: { readonly paths: readonly string[]; readonly flags: Parsed['flags'] };
}

const policyFlags: Flags = { 'safe-only': 'boolean', accept: 'string', 'no-library': 'boolean' };
const sessionFlags: Flags = { 'dry-run': 'boolean', interactive: 'boolean', report: 'string' };

export function migrateArguments(args: readonly string[]): MigrateArguments {
  const parsed = parse('migrate', args, { ...commonFlags, ...policyFlags, ...sessionFlags });
  const { flags, positionals } = parsed;
  return {
    ...commonArguments(parsed, 'migration'),
    dryRun: flags.has('dry-run'),
    safeOnly: flags.has('safe-only'),
    accept: flags.get('accept') ?? [],
    interactive: flags.has('interactive'),
    library: !flags.has('no-library'),
    report: flags.get('report')?.at(-1),
    scope: { paths: positionals, flags: new Map([...flags].filter(([name]) => !(name in sessionFlags))) },
  };
}
