import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { gitEnvironment, writeFiles } from '../codemods/sandbox.js';

export const checkout = path.resolve(import.meta.dirname, '../..');
const { devDependencies } = JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8'));

/** Without what `npm test` adds, through which the checkout's own tools and settings would be found. */
const userEnvironment = {
  ...Object.fromEntries(
    Object.entries(gitEnvironment).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_PATH$|FORCE_COLOR$)/.test(name),
    ),
  ),
  PATH: process.env
    .PATH!.split(path.delimiter)
    .filter((folder) => !folder.startsWith(checkout))
    .join(path.delimiter),
  NO_COLOR: '1',
};

export function run(cwd: string, command: string, args: string[], env = {}) {
  const { status, signal, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: { ...userEnvironment, ...env },
    encoding: 'utf8',
  });
  if (error) throw error;
  return { status, signal, stdout, stderr, output: stdout + stderr };
}

/** The standard output of a command that must succeed. */
export function succeed(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, output } = run(cwd, command, args);
  assert.equal(status, 0, output);
  return stdout;
}

export function temporaryFolder(): string {
  return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'contracts-e2e-')));
}

/** On a disk with blocks of 4 kB. */
export function megabytesIn(folder: string): number {
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return (
    names.reduce((sum, name) => sum + Math.ceil(fs.lstatSync(path.join(folder, name)).size / 4096) * 4096, 0) / 1e6
  );
}

/** Makes a project that depends on `source`, and on the named tools at the versions that the checkout uses. */
export function installInto(project: string, source: string, tools: string[]): void {
  writeFiles(project, { 'package.json': { name: 'app', private: true, type: 'module' } });
  const specifiers = tools.map((name) => `${name}@${devDependencies[name]}`);
  succeed(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source, ...specifiers);
}
