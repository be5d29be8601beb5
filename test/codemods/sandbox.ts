import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { main } from '../../codemods/cli/main.js';

export type Files = Record<string, string | Uint8Array | object>;

/** A comparator that answers with a boolean; its repair needs the library. */
export const badSort = 'export const ranked = (xs: { n: number }[]) => xs.sort((a, b) => (a.n <= b.n ? -1 : 1));\n';
export const goodSort = 'export const ranked = (xs: { n: number }[]) => xs.sort((a, b) => a.n - b.n);\n';
export const numericSort = 'export const sorted = [10, 9].sort();\n';
export const badJsSort = 'xs.sort((a, b) => a.n > b.n)';

export const tsconfig = (compilerOptions = {}, rest = {}) => ({
  compilerOptions: {
    strict: true,
    target: 'es2022',
    lib: ['es2023'],
    module: 'preserve',
    types: [],
    ...compilerOptions,
  },
  ...rest,
});

/** Keeps the settings of whoever runs the tests, and those of a hook that runs them, away from git. */
export const gitEnvironment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'))),
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

export function writeFiles(root: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    fs.writeFileSync(path.join(root, name), isRaw ? content : JSON.stringify(content));
  }
}

/** A folder with these files that lasts for one test, and the command to run in it. */
export function sandbox(files: Files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'contracts ')));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);

  const runWith = async ({ isTTY = false, cwd = '.' }, ...args: string[]) => {
    const output = { stdout: '', stderr: '' };
    const stream = (name: keyof typeof output) => ({ isTTY, write: (text: string) => (output[name] += text) });
    const code = await main(args, {
      cwd: path.join(root, cwd),
      env: {},
      stdout: stream('stdout'),
      stderr: stream('stderr'),
    });
    return { code, ...output };
  };
  const run = (...args: string[]) => runWith({}, ...args);
  const git = (...args: string[]) =>
    execFileSync('git', args, { cwd: root, env: gitEnvironment, stdio: 'pipe' }).toString();
  return {
    root,
    run,
    runWith,
    git,
    path: (name: string) => path.join(root, name),
    read: (name: string) => fs.readFileSync(path.join(root, name), 'utf8'),
    write: (more: Files) => writeFiles(root, more),
    commit() {
      git('init', '-q', '-b', 'main');
      git('add', '.');
      git('commit', '-qm', 'Work');
    },
    /** `file:line` of each finding. */
    async findings(...args: string[]): Promise<string[]> {
      const { stdout } = await run('check', '--format', 'json', ...args);
      return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
        messages.filter(({ ruleId }) => ruleId).map(({ line }) => `${path.relative(root, filePath)}:${line}`),
      );
    },
  };
}
