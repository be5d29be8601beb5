import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/**
 * Replaces the bytes of a file that still holds `before`, keeping its mode, owner and links. If this throws, the file
 * is as it was. `file` is a real path, so a symbolic link to it stays one.
 */
export function replaceFile(file: string, before: Buffer, after: Buffer): void {
  const stat = fs.statSync(file);
  if ((stat.mode & 0o222) === 0) throw new Error('it is read-only');
  fs.accessSync(file, fs.constants.W_OK);
  const isLinked = stat.nlink > 1;
  if (isLinked && file.includes('/node_modules/')) throw new Error("it is a hard link into a package manager's store");

  const spare = path.join(path.dirname(file), `.collection-contracts-${randomBytes(6).toString('hex')}.tmp`);
  try {
    writeLike(stat, spare, isLinked ? before : after);
    if (!fs.readFileSync(file).equals(before)) throw new Error('it was changed by someone else meanwhile; run again');
    if (isLinked) overwrite(file, before, after);
    else fs.renameSync(spare, file);
  } finally {
    fs.rmSync(spare, { force: true });
  }
}

function writeLike({ mode, uid, gid }: fs.Stats, file: string, bytes: Buffer): void {
  const descriptor = fs.openSync(file, 'wx', 0o600);
  try {
    fs.writeFileSync(descriptor, bytes);
    try {
      fs.fchownSync(descriptor, uid, gid);
    } catch {
      // Only root may give a file away; it then belongs to who changed it, as after an editor's save.
    }
    fs.fchmodSync(descriptor, mode & 0o7777);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** A rename would part a file from its hard links, so this writes in place, while a spare copy holds the old bytes. */
function overwrite(file: string, before: Buffer, after: Buffer): void {
  const write = (bytes: Buffer): void => {
    fs.writeFileSync(file, bytes, { flag: 'r+' });
    fs.truncateSync(file, bytes.length);
  };
  try {
    write(after);
  } catch (error) {
    write(before);
    throw error;
  }
}
