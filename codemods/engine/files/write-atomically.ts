import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { statOf } from '../../../rules/compiler/loading/file-view.js';

/** Creates or replaces a file of our own in one step: a reader gets the old content or the new. A link stays one. */
export function writeAtomically(file: string, content: string | Uint8Array, { flush = true } = {}): void {
  const stat = statOf(file);
  const target = stat ? fs.realpathSync(file) : file;
  const spare = `${target}.${randomBytes(6).toString('hex')}.tmp`;
  try {
    fs.writeFileSync(spare, content, { flag: 'wx', mode: stat?.mode, flush });
    fs.renameSync(spare, target);
  } finally {
    fs.rmSync(spare, { force: true });
  }
}
