import { createHash } from 'node:crypto';
import fs from 'node:fs';
import nodeModule, { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import vm from 'node:vm';
import { isMainThread } from 'node:worker_threads';

/** As `require`, but spares the next run compiling the file. Node does that itself from version 22. */
export function requireCached(file: string): unknown {
  const require = createRequire(file);
  const { enableCompileCache } = nodeModule as { enableCompileCache?: () => unknown };
  enableCompileCache?.();
  const folder = enableCompileCache || process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : privateFolder();
  if (!folder) return require(file);

  // V8 checks neither the source nor the stored code, so one hash covers both.
  const source = fs.readFileSync(file);
  const sealOf = (code: Buffer): Buffer => createHash('sha1').update(source).update(code).digest();
  const entry = path.join(folder, createHash('sha1').update(`${process.version} ${file}`).digest('hex'));
  const stored = attempt(() => fs.readFileSync(entry));
  const code = stored?.subarray(20);
  const cachedData = code && stored?.subarray(0, 20).equals(sealOf(code)) ? code : undefined;
  const wrapped = `(function (module, exports, require, __filename, __dirname) {${source.toString()}\n})`;
  const script = new vm.Script(wrapped, { filename: file, cachedData });
  if (isMainThread && (!cachedData || script.cachedDataRejected)) {
    // By the end, the code holds the functions that the run needed.
    process.once('exit', () =>
      attempt(() => {
        const fresh = script.createCachedData();
        fs.writeFileSync(`${entry}.${process.pid}`, Buffer.concat([sealOf(fresh), fresh]));
        fs.renameSync(`${entry}.${process.pid}`, entry);
      }),
    );
  }
  const module = { exports: {} };
  (script.runInThisContext() as (...args: unknown[]) => void)(
    module,
    module.exports,
    require,
    file,
    path.dirname(file),
  );
  return module.exports;
}

/** Stored code gets run, so nobody else may be able to write it. */
function privateFolder(): string | undefined {
  const user = process.getuid?.();
  const folder = path.join(os.tmpdir(), `collection-contracts-code-${user ?? ''}`);
  return attempt(() => {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const stat = fs.lstatSync(folder);
    return stat.isDirectory() && (user === undefined || (stat.uid === user && (stat.mode & 0o077) === 0))
      ? folder
      : undefined;
  });
}

function attempt<Value>(act: () => Value): Value | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}
