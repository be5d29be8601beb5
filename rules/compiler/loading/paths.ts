import path from 'node:path';

/** The engine spells paths as TypeScript does: absolute, with forward slashes. */
export function absolute(...parts: string[]): string {
  return withSlashes(path.resolve(...parts));
}

export function relative(from: string, to: string): string {
  return withSlashes(path.relative(from, to)) || '.';
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** The folder and those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.([cm]?ts|[^./]+\.ts)$/.test(file);
}

export function isSourceFile(file: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx|vue|svelte)$/.test(file) && !isDeclarationFile(file);
}

/** A Vue or Svelte file, whose script blocks hold code. */
export function isComponent(file: string): boolean {
  return /\.(vue|svelte)$/.test(file);
}

export function isJavaScript(file: string): boolean {
  return /\.([cm]?js|jsx)$/.test(file);
}

function withSlashes(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}
