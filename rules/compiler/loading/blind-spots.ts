import path from 'node:path';
import type { FileView } from './file-view.js';
import { installedFolderOf, manifestAt } from './manifests.js';
import type { Notice } from './notice.js';
import { absolute, foldersUpFrom, relative } from './paths.js';
import type { Project } from './projects.js';

type Checked = Pick<Project, 'missingConfigs' | 'targets'>;

/** What hides types from the rules: at most one warning for missing tsconfigs, and one for missing packages. */
export function blindSpotsOf(projects: readonly Checked[], view: FileView): Notice[] {
  const configs = new Map(projects.flatMap(({ missingConfigs }) => [...missingConfigs]));
  const packages = missingPackagesOf(
    projects.flatMap(({ targets }) => targets),
    view,
  );
  return [
    ...warning(configs, (names) => `cannot find ${names}, so defaults stand in and some findings may be missed`),
    ...warning(packages, (names) => `dependencies are not installed (${names}), so some findings may be missed`),
  ];
}

/** `missing` maps each name to the file that asks for it. */
function warning(missing: ReadonlyMap<string, string>, describe: (names: string) => string): Notice[] {
  const [file] = missing.values();
  if (missing.size === 0) return [];
  const names = [...missing.keys()].map((name) => (path.isAbsolute(name) ? relative(path.dirname(file), name) : name));
  const more = names.length > 3 ? ` and ${names.length - 3} more` : '';
  return [{ level: 'warning', file, text: describe(names.slice(0, 3).join(', ') + more) }];
}

/** The declared packages that are not installed, though the files import them or they hold types. */
function missingPackagesOf(files: readonly string[], view: FileView): Map<string, string> {
  const filesByPackage = new Map<string, string[]>();
  for (const file of files) {
    for (const folder of foldersUpFrom(path.dirname(file))) {
      if (path.basename(folder) === 'node_modules') break;
      if (view.fileExists(`${folder}/package.json`)) {
        if (!filesByPackage.has(folder)) filesByPackage.set(folder, []);
        filesByPackage.get(folder)?.push(file);
      }
      if (view.kindOf(`${folder}/.git`)) break;
    }
  }
  const missing = new Map<string, string>();
  for (const [folder, users] of filesByPackage) {
    const { dependencies, devDependencies } = manifestAt(folder, view) ?? {};
    const declared = Object.keys({ ...dependencies, ...(!folder.includes('/node_modules/') && devDependencies) });
    const absent = declared.filter((name) => !installedFolderOf(name, folder, view));
    if (absent.length === 0) continue;
    const imported = new Set(users.flatMap((file) => packagesNamedIn(view.readFile(file) ?? '')));
    for (const name of absent) {
      const matters = imported.has(name) || name.startsWith('@types/');
      if (matters && !missing.has(name)) missing.set(name, absolute(folder, 'package.json'));
    }
  }
  return missing;
}

function packagesNamedIn(text: string): string[] {
  const imports = text.matchAll(/\b(?:from|import|require)\s*\(?\s*["']((?:@[\w.-]+\/)?\w[\w.-]*)/g);
  return Array.from(imports, ([, name]) => name);
}
