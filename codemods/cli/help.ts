import { migrateHelp } from './migrate-arguments.js';

export const help = `Usage: collection-contracts <command> [options]

Commands:
  init                      Set up a config, a pre-commit hook and a baseline. Overwrites nothing.
  check [paths]             Report findings. Needs no ESLint config and no tsconfig.
  migrate [paths]           Apply the rewrites that need no decision and add no type error.
  explain [rule]            Print a rule's documentation, or list the rules.

Options of check and migrate:
  --preset <name>           recommended (default of check), strict, or migration (default of migrate)
  --rule <name>             Only this rule. May be repeated.
  --config <file>           Use this config instead of each file's nearest.
  --no-config               Use no config.
  --project <tsconfig>      Use this tsconfig instead of each file's own.
  --ignore-pattern <glob>   Leave out these files, written as in .gitignore. May be repeated.
  --concurrency <n>         Work on this many threads.

Options of check:
  --format <name>           stylish (default), json, sarif or github
  --max-warnings <n>        Fail on more warnings than this.
  --staged                  Check what is staged in git, not the work tree.
  --since <git-ref>         Report only findings that are new since this commit.
  --cache                   Reuse the results that no change can have touched.
  --update-baseline         Record today's findings. Later runs report only new ones.
  --no-baseline             Report recorded findings too.
  --report-unused-ignores   Fail on ignore comments that silence nothing.

Options of init:
  --no-hook, --no-baseline  Leave out that step.


${migrateHelp}
  -h, --help                Print this text.
  -v, --version             Print the version.

Exit code: 0 clean or migrated, 1 findings, 2 something could not be handled.
`;
