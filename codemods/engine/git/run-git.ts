import { spawnSync } from 'node:child_process';
import { causeOf } from '../results.js';

export class GitError extends Error {}

/** Runs git in one folder. */
export class Git {
  readonly #env: NodeJS.ProcessEnv;

  /** What a hook's environment says about the repository does not hold for another one, such as a submodule. */
  constructor(
    readonly cwd: string,
    { followsHook = true } = {},
  ) {
    const { env } = process;
    // A hook in a linked work tree gets GIT_DIR alone, which makes git take any current folder for the top.
    const own = env.GIT_WORK_TREE ? env : { ...env, GIT_DIR: undefined };
    this.#env = followsHook ? own : { ...env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  }

  output(args: readonly string[], input?: string): Buffer {
    const { error, status, stdout, stderr } = spawnSync('git', args, {
      cwd: this.cwd,
      env: this.#env,
      input,
      maxBuffer: Infinity,
    });
    if (error) throw new GitError(`git could not be run: ${causeOf(error)}`);
    if (status !== 0) throw new GitError(`git: ${causeOf(stderr.toString()).replace(/^fatal: /, '')}`);
    return stdout;
  }

  /** The fields of a command that was given `-z`. */
  fields(args: readonly string[]): string[] {
    return this.output(args).toString().split('\0').slice(0, -1);
  }

  /** The answer without its line end, or `undefined` if the command fails. */
  ask(...args: string[]): string | undefined {
    try {
      return this.output(args)
        .toString()
        .replace(/\r?\n$/, '');
    } catch {
      return undefined;
    }
  }

  commitOf(ref: string): string | undefined {
    return this.ask('rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`);
  }
}
