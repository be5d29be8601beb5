import manifest from '../../package.json' with { type: 'json' };
import { FileError } from '../engine/file-error.js';
import { GitError } from '../engine/git/run-git.js';
import { checkArguments, explainArguments, initArguments, UsageError } from './arguments.js';
import { help } from './help.js';
import { migrateArguments } from './migrate-arguments.js';
import { describeNotice, printable, type Terminal } from './terminal.js';

/** Runs a command line and returns its exit code. TypeScript is loaded only once the arguments are sound. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (flags.includes('--help') || flags.includes('-h') || args[0] === 'help') {
    terminal.stdout.write(help);
    return 0;
  }
  if (flags.includes('--version') || flags.includes('-v')) {
    terminal.stdout.write(`${manifest.version}\n`);
    return 0;
  }
  if (args.length === 0) {
    terminal.stderr.write(help);
    return 2;
  }
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    terminal.stderr.write(`error ${describe(error, terminal)}\n`);
    return 2;
  }
}

function describe(error: unknown, { cwd }: Terminal): string | undefined {
  if (error instanceof FileError) return printable(describeNotice(error.notice, cwd));
  if (error instanceof UsageError || error instanceof GitError) return printable(error.message);
  return error instanceof Error ? error.stack : String(error);
}

async function dispatch([command, ...rest]: readonly string[], terminal: Terminal): Promise<number> {
  switch (command) {
    case 'init': {
      const args = initArguments(rest);
      return (await import('./init.js')).init(args, terminal);
    }
    case 'check': {
      const args = checkArguments(rest);
      return (await import('./check.js')).check(args, terminal);
    }
    case 'migrate': {
      const args = migrateArguments(rest);
      return (await import('./migrate.js')).migrate(args, terminal);
    }
    case 'explain': {
      const names = explainArguments(rest);
      return (await import('./explain.js')).explain(names, terminal);
    }
    default:
      throw new UsageError(
        `unknown ${command.startsWith('-') ? 'flag' : 'command'} "${command}". Begin with init, check, migrate or explain; see --help.`,
      );
  }
}
