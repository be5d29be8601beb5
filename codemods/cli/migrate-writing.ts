import fs from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { encode } from '../../rules/compiler/loading/encoding.js';
import { replaceFile } from '../engine/files/replace-file.js';
import { causeOf, type Notice } from '../engine/results.js';
import type { MigratedFile } from '../engine/rewriting/outcomes.js';

/** While `run` works, Ctrl-C and the like do not end the process. They abort `stop`, with their name as the reason. */
export async function holdingSignals<Result>(run: (stop: AbortSignal) => Promise<Result>): Promise<Result> {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const controller = new AbortController();
  const abort = (signal: string): void => controller.abort(signal);
  for (const signal of signals) process.on(signal, abort);
  try {
    return await run(controller.signal);
  } finally {
    for (const signal of signals) process.off(signal, abort);
  }
}

/** Returns the files that are now as the migration says. `stop` takes effect between two files. */
export async function writeAll(
  files: readonly MigratedFile[],
  notices: Notice[],
  stop?: AbortSignal,
): Promise<MigratedFile[]> {
  const written: MigratedFile[] = [];
  // Two hard links to one file are two targets, and the first write serves both.
  const inodes = new Map<string, string>();
  for (const migrated of files) {
    const { file, before, after, encoding } = migrated;
    try {
      if (before !== after) {
        if (stop?.aborted) throw new Error(`the command got ${String(stop.reason)}`);
        const { dev, ino, nlink } = fs.statSync(file);
        if (inodes.get(`${dev}:${ino}`) !== after) replaceFile(file, encode(before, encoding), encode(after, encoding));
        if (nlink > 1) inodes.set(`${dev}:${ino}`, after);
        await setImmediate();
      }
      written.push(migrated);
    } catch (error) {
      notices.push({ level: 'error', file, text: `not written: ${causeOf(error)}` });
    }
  }
  return written;
}
