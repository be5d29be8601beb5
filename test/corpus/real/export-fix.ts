import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { fillOnce, folderNameOf, gitDirectoryOf, Snapshot } from './clones.js';
import { type Fix, InputError } from './tables.js';

export interface Folders {
  clones: string;
  cache: string;
}

const importDepth = 2;
const mostFiles = 40;
const extensions = ['.ts', '.tsx', '.d.ts', '.js', '.jsx', '.mjs', '.cjs'];
const optionsThatShapeTypes =
  /^(strict.*|noImplicit(Any|This)|noUncheckedIndexedAccess|exactOptional.*|(allow|check)Js)$/;

/** Exports the faulty file with what it needs for its types, and returns its path in the cache. */
export function exportFix(fix: Fix, side: 'before' | 'after', { clones, cache }: Folders): string {
  const pathHash = createHash('sha1').update(fix.path).digest('hex').slice(0, 4);
  const folder = path.join(cache, folderNameOf(fix.repo), `${fix.fix_commit.slice(0, 10)}-${pathHash}`, side);
  fillOnce(folder, (draft) => {
    const revision = side === 'before' ? `${fix.fix_commit}^` : fix.fix_commit;
    const snapshot = new Snapshot(gitDirectoryOf(clones, fix.repo), revision);
    const sources = withImports(snapshot, fix.path);
    if (!sources.has(fix.path)) throw new InputError(`${fix.repo}: ${revision} has no file ${fix.path}`);
    for (const [file, text] of [...sources, ...settingsOf(snapshot, fix.path, [...sources.keys()])]) {
      fs.mkdirSync(path.dirname(path.join(draft, file)), { recursive: true });
      fs.writeFileSync(path.join(draft, file), text);
    }
  });
  return path.join(folder, fix.path);
}

function withImports(snapshot: Snapshot, entry: string): Map<string, string> {
  const sources = snapshot.read([entry]);
  let level = new Map(sources);
  for (let depth = 0; depth < importDepth; depth++) {
    const imported = new Set([...level].flatMap(([file, text]) => importsOf(snapshot, file, text)));
    level = snapshot.read([...imported].filter((file) => !sources.has(file)).slice(0, mostFiles - sources.size));
    for (const [file, text] of level) sources.set(file, text);
  }
  return sources;
}

function importsOf(snapshot: Snapshot, file: string, text: string): string[] {
  return ts.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName }) => {
    if (!fileName.startsWith('.')) return [];
    const target = path.posix.join(path.posix.dirname(file), fileName);
    const stems = [target.replace(/\.jsx?$/, ''), path.posix.join(target, 'index')];
    const spellings = stems.flatMap((stem) => extensions.map((extension) => stem + extension));
    if (/\.[cm]?[jt]sx?$/.test(target)) spellings.unshift(target, target.replace(/js$/, 'ts'));
    return spellings.find((spelling) => snapshot.has(spelling)) ?? [];
  });
}

/** The nearest package.json, and a tsconfig that is as strict as the nearest one but needs no other file. */
function settingsOf(snapshot: Snapshot, entry: string, files: string[]): Map<string, string> {
  const manifest = nearest(snapshot, entry, ['package.json']);
  const settings = snapshot.read(manifest ? [manifest] : []);
  const tsconfig = nearest(snapshot, entry, ['tsconfig.json', 'jsconfig.json']);
  if (!tsconfig) return settings;
  const own = Object.entries(optionsOf(snapshot, tsconfig, [])).filter(([name]) => optionsThatShapeTypes.test(name));
  const compilerOptions = {
    // The default before TypeScript 6, under which these projects were written.
    strict: false,
    allowJs: !/\.[cm]?tsx?$/.test(entry),
    ...Object.fromEntries(own),
    target: 'esnext',
    module: 'preserve',
    jsx: 'preserve',
    skipLibCheck: true,
    types: [],
  };
  return settings.set('tsconfig.json', JSON.stringify({ compilerOptions, files }, null, 2));
}

function nearest(snapshot: Snapshot, file: string, names: string[]): string | undefined {
  const folder = path.posix.dirname(file);
  const found = names.map((name) => path.posix.join(folder, name)).find((candidate) => snapshot.has(candidate));
  return found ?? (folder === '.' ? undefined : nearest(snapshot, folder, names));
}

function optionsOf(snapshot: Snapshot, file: string, heirs: string[]): object {
  if (heirs.includes(file)) return {};
  const { config = {} } = ts.parseConfigFileTextToJson(file, snapshot.read([file]).get(file) ?? '');
  const inherited = [config.extends ?? []].flat().map((base: string) => {
    // A base from a package is not installed. Nearly all of those are strict.
    if (!base.startsWith('.')) return { strict: true };
    const target = path.posix.join(path.posix.dirname(file), base);
    return optionsOf(snapshot, snapshot.has(target) ? target : `${target}.json`, [...heirs, file]);
  });
  return Object.assign({}, ...inherited, config.compilerOptions);
}
