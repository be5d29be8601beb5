import path from 'node:path';
import type ts from 'typescript';
import { blindSpotsOf } from './blind-spots.js';
import { Compiler } from './compiler.js';
import { fileTextOf } from './file-text.js';
import { globalFilesOf, mayDeclareGlobals } from './globals.js';
import type { Notice } from './notice.js';
import { absolute, foldersUpFrom, isSourceFile } from './paths.js';
import { type Project, Projects } from './projects.js';
import { sizeLimits } from './size-limits.js';
import { Tsconfigs } from './tsconfigs.js';
import { stampOf, WatchedView } from './watched-view.js';

interface LoadedProject {
  readonly compiler: Compiler;
  readonly roots: Set<string>;
  /** The files that were asked for. */
  readonly opened: Set<string>;
  program: ts.Program | undefined;
  isStale: boolean;
}

const projectsKept = 4;

/** Folders that seldom hold the next file to be linted. */
const unlikelyFolder = /^(\..*|node_modules|dist|build|coverage|vendor)$/;

/** Programs for a linter that hands over one text at a time. They follow unsaved texts and changes on disk. */
export class Workspace {
  #view = new WatchedView();
  #projects = new Projects(new Tsconfigs(this.#view));
  readonly #loaded = new Map<Project, LoadedProject>();
  /** Each holds until its file is written. */
  readonly #unsaved = new Map<string, { readonly text: string; readonly stamp: string }>();
  readonly #seen = new Set<string>();
  #nextPoll = 0;

  constructor(readonly onNotice: (notice: Notice) => void) {}

  /** A program that holds the text as this file. The file is missing from it only if it nests too deeply. */
  open(given: string, text: string): { program: ts.Program; sourceFile: ts.SourceFile | undefined } {
    const file = this.#view.realPathOf(absolute(given));
    this.#poll(file);
    if (text === this.#view.readFile(file)) this.#unsaved.delete(file);
    else this.#unsaved.set(file, { text, stamp: stampOf(file) });
    this.#noteText(file, text);

    const loaded = this.#load(file);
    loaded.opened.add(file);
    if (!loaded.program?.getSourceFile(file)) {
      // Each new program starts its types afresh, so a run over many files loads ahead, further each time.
      for (const root of [file, ...this.#neighboursOf(file, loaded, 2 * (loaded.opened.size - 1))])
        loaded.roots.add(root);
      loaded.isStale = true;
    }
    if (loaded.isStale || !loaded.program) {
      loaded.roots.add(file);
      const texts = new Map(Array.from(this.#unsaved, ([name, unsaved]) => [name, unsaved.text]));
      loaded.program = loaded.compiler.programOf([...loaded.roots], texts, loaded.program);
      loaded.isStale = false;
    }
    return { program: loaded.program, sourceFile: loaded.program.getSourceFile(file) };
  }

  /** Always for a file that comes again, as in an editor. In a run over many files, for a small share of the time. */
  #poll(file: string): void {
    const start = performance.now();
    const isNew = !this.#seen.has(file);
    this.#seen.add(file);
    if (isNew && start < this.#nextPoll) return;
    const { edited, isReshaped } = this.#view.takeChanges();
    const cost = performance.now() - start;
    this.#nextPoll = cost < 2 ? 0 : start + 20 * cost;

    for (const [name, { stamp }] of this.#unsaved) if (stampOf(name) !== stamp) this.#unsaved.delete(name);
    if (isReshaped) {
      this.#view = new WatchedView();
      this.#projects = new Projects(new Tsconfigs(this.#view));
      this.#loaded.clear();
    }
    for (const name of edited) {
      for (const { compiler } of this.#loaded.values()) compiler.forget(name);
      this.#noteText(name, this.#unsaved.get(name)?.text ?? this.#view.readFile(name));
    }
  }

  #noteText(file: string, text: string | undefined): void {
    for (const [{ fileNames }, loaded] of this.#loaded) {
      const held = loaded.program?.getSourceFile(file);
      if (held) loaded.isStale ||= fileTextOf(held) !== text;
      else if (mayDeclareGlobals(file, text) && fileNames.includes(file)) {
        loaded.roots.add(file);
        loaded.isStale = true;
      }
    }
  }

  #load(file: string): LoadedProject {
    const view = this.#view;
    const project = this.#projects.of(file);
    let loaded = this.#loaded.get(project);
    if (!loaded) {
      const roots = new Set(globalFilesOf(project, view));
      loaded = { compiler: new Compiler(project, view), roots, opened: new Set(), program: undefined, isStale: true };
      if (project.fault) this.onNotice(project.fault);
    }
    if (!loaded.opened.has(file)) blindSpotsOf([{ ...project, targets: [file] }], view).forEach(this.onNotice);
    this.#loaded.delete(project);
    this.#loaded.set(project, loaded);
    for (const oldest of [...this.#loaded.keys()].slice(0, -projectsKept)) this.#loaded.delete(oldest);
    return loaded;
  }

  /** Files of the same project and package that are not loaded yet, the nearest first. */
  #neighboursOf(file: string, { compiler: { project }, program }: LoadedProject, count: number): string[] {
    const view = this.#view;
    const found: string[] = [];
    const entered = new Set<string>();
    const enter = (folder: string): void => {
      if (found.length >= count || entered.has(view.realPathOf(folder))) return;
      entered.add(view.realPathOf(folder));
      const { files, directories } = view.listingOf(folder);
      for (const other of files.filter(isSourceFile).map((name) => absolute(folder, name))) {
        if (found.length >= count || program?.getSourceFile(other) || this.#projects.of(other) !== project) continue;
        const fits = view.sizeOf(other) <= sizeLimits.bytes;
        if (fits && (project.isInferred || !mayDeclareGlobals(other, view.readFile(other)))) found.push(other);
      }
      for (const name of directories) if (!unlikelyFolder.test(name)) enter(absolute(folder, name));
    };
    const folders = foldersUpFrom(path.dirname(file));
    const top = folders.findIndex((folder) => view.fileExists(`${folder}/package.json`) || folder === process.cwd());
    folders.slice(0, Math.max(top, 0) + 1).forEach(enter);
    return found;
  }
}
