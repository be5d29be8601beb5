import { type CommonArguments, commonArguments, commonFlags, type Flags, parse } from './arguments.js';

export const migrateHelp = `Options of migrate:
  --dry-run                 Print a diff and change no source file.
  --safe-only               Apply equivalent rewrites only, no repairs.
  --report <file>           Write Markdown for a pull request.
`;

export interface MigrateArguments extends CommonArguments {
  readonly dryRun: boolean;
  readonly safeOnly: boolean;
  readonly report: string | undefined;
}

export function migrateArguments(args: readonly string[]): MigrateArguments {
  const own: Flags = { 'dry-run': 'boolean', 'safe-only': 'boolean', report: 'string' };
  const parsed = parse('migrate', args, { ...commonFlags, ...own });
  return {
    ...commonArguments(parsed, 'migration'),
    dryRun: parsed.flags.has('dry-run'),
    safeOnly: parsed.flags.has('safe-only'),
    report: parsed.flags.get('report')?.at(-1),
  };
}
