import type ts from 'typescript';
import { blindSpotsOf } from './blind-spots.js';
import { Compiler } from './compiler.js';
import { lazyPrograms, type Programs } from './lazy-program.js';
import type { Notice } from './notice.js';
import { absolute } from './paths.js';
import { Planner } from './planner.js';
import { type Project, Projects } from './projects.js';
import { Tsconfigs } from './tsconfigs.js';
import { stampOf, WatchedView } from './watched-view.js';

interface OpenProject {
  readonly compiler: Compiler;
  /** The files that were asked for. */
  readonly opened: Set<string>;
  /** Gone after an edit to a file that it reaches. */
  current?: { readonly key: string; readonly reached: ReadonlySet<string>; readonly programs: Programs };
}

const projectsKept = 4;

/** Programs for a linter that hands over one text at a time. They follow unsaved texts and changes on disk. */
export class Workspace {
  readonly #unsaved = new Map<string, Uint8Array>();
  /** The state on disk that each unsaved text replaces. It holds until the file is written. */
  readonly #stamps = new Map<string, string>();
  readonly #open = new Map<Project, OpenProject>();
  readonly #seen = new Set<string>();
  #known = this.#startAfresh();
  #nextPoll = 0;

  constructor(readonly onNotice: (notice: Notice) => void) {}

  /** A program that holds the text as this file. The file is missing from it only if it nests too deeply. */
  open(given: string, text: string): { program: ts.Program; sourceFile: ts.SourceFile | undefined } {
    const file = this.#known.view.realPathOf(absolute(given));
    this.#poll(file);
    const { view, projects, planner } = this.#known;
    if (text !== view.readFile(file)) {
      this.#unsaved.set(file, Buffer.from(text));
      this.#stamps.set(file, stampOf(file));
      this.#forget(file);
    }

    const project = projects.of(file);
    const open = this.#use(project);
    if (!open.opened.has(file)) blindSpotsOf([{ ...project, targets: [file] }], view).forEach(this.onNotice);
    open.opened.add(file);
    if (!open.current?.reached.has(file)) {
      const plan = planner.planOf(project, open.opened);
      const programs = open.current?.key === plan.key ? open.current.programs : lazyPrograms(open.compiler, plan);
      open.current = { key: plan.key, reached: new Set(plan.reached), programs };
    }
    const program = open.current.programs(file);
    return { program, sourceFile: program.getSourceFile(file) };
  }

  #startAfresh(): { view: WatchedView; projects: Projects; planner: Planner } {
    this.#open.clear();
    const view = new WatchedView(this.#unsaved);
    return { view, projects: new Projects(new Tsconfigs(view)), planner: new Planner(view) };
  }

  /** Always for a file that comes again, as in an editor. In a run over many files, for a small share of the time. */
  #poll(file: string): void {
    const start = performance.now();
    const isNew = !this.#seen.has(file);
    this.#seen.add(file);
    if (isNew && start < this.#nextPoll) return;
    const { edited, isReshaped } = this.#known.view.takeChanges();
    const cost = performance.now() - start;
    this.#nextPoll = cost < 2 ? 0 : start + 20 * cost;

    for (const [name, stamp] of this.#stamps) {
      if (stampOf(name) === stamp) continue;
      this.#unsaved.delete(name);
      this.#stamps.delete(name);
    }
    if (isReshaped) this.#known = this.#startAfresh();
    else for (const name of edited) this.#forget(name);
  }

  #forget(file: string): void {
    const isGlobal = this.#known.planner.forget(file);
    for (const open of this.#open.values()) {
      open.compiler.forget(file);
      if (isGlobal || open.current?.reached.has(file)) open.current = undefined;
    }
  }

  #use(project: Project): OpenProject {
    let open = this.#open.get(project);
    if (!open) {
      const { view, planner } = this.#known;
      const graph = planner.graphOf(project);
      open = { compiler: new Compiler(graph.project, view, graph.resolver), opened: new Set() };
      if (project.fault) this.onNotice(project.fault);
    }
    this.#open.delete(project);
    this.#open.set(project, open);
    for (const oldest of [...this.#open.keys()].slice(0, -projectsKept)) this.#open.delete(oldest);
    return open;
  }
}
