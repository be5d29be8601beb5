import path from 'node:path';
import { type EntryKind, FileView, type Listing } from '../../../rules/compiler/loading/file-view.js';
import { absolute, foldersUpFrom } from '../../../rules/compiler/loading/paths.js';
import { causeOf } from '../results.js';
import { digestOf } from './digest.js';

/** Each question that was put to the file system, as `kind:path`, with its answer. Plain data. */
export type Observations = ReadonlyMap<string, string>;

/** A view that notes all that it is asked. A result that was computed through it holds while the answers do. */
export class ObservedView extends FileView {
  readonly observations = new Map<string, string>();
  readonly #disk = new FileView();
  readonly #manifests = new Map<string, string>();
  #isListing = false;

  override bytesOf(file: string): Uint8Array {
    try {
      const bytes = super.bytesOf(file);
      this.#note(`bytes:${file}`, digestOf(bytes));
      return bytes;
    } catch (error) {
      this.#note(`bytes:${file}`, causeOf(error));
      throw error;
    }
  }

  override sizeOf(file: string): number {
    const size = super.sizeOf(file);
    this.#note(`size:${file}`, String(size));
    return size;
  }

  override kindOf(entry: string): EntryKind {
    const kind = super.kindOf(entry);
    // A listing stands for its entries, and leaves out those that do not matter.
    if (!this.#isListing) this.#note(`kind:${entry}`, kind ?? '');
    return kind;
  }

  override listingOf(folder: string): Listing {
    this.#isListing = true;
    const listing = super.listingOf(folder);
    this.#isListing = false;
    const files = listing.files.filter((name) => /\.([cm]?[jt]sx?|vue|svelte|json)$/.test(name));
    this.#note(`listing:${folder}`, digestOf([files, listing.directories]));
    return listing;
  }

  override realPathOf(entry: string): string {
    const real = super.realPathOf(entry);
    this.#note(`real:${entry}`, real === entry ? '' : real);
    return real;
  }

  /** Stands for the content of a file and of the package.json nearest to it. */
  stateOf(file: string): string {
    const questions = [`bytes:${file}`, `manifest:${path.dirname(file)}`];
    for (const question of questions) if (!this.observations.has(question)) this.#ask(question);
    return questions.map((question) => this.observations.get(question)).join();
  }

  /** Whether the project's own files are still as they were read. */
  isCurrent(): boolean {
    const own = [...this.observations].filter(([question]) => /^bytes:(?!.*\/node_modules\/)/.test(question));
    return new ObservedView(this.overlay).confirms(own);
  }

  /** The rules read the package.json nearest to a file themselves, from the disk. */
  #noteManifestOf(folder: string): void {
    if (this.observations.has(`manifest:${folder}`)) return;
    const file = foldersUpFrom(folder)
      .map((above) => absolute(above, 'package.json'))
      .find(this.#disk.fileExists);
    if (file && !this.#manifests.has(file)) this.#manifests.set(file, digestOf([file, this.#disk.readFile(file)]));
    this.#note(`manifest:${folder}`, (file && this.#manifests.get(file)) ?? '');
  }

  /** Whether each question still has the same answer. */
  confirms(observations: Iterable<readonly [string, string]>): boolean {
    for (const [question, answer] of observations) {
      if (!this.observations.has(question)) this.#ask(question);
      if (this.observations.get(question) !== answer) return false;
    }
    return true;
  }

  #ask(question: string): void {
    const colon = question.indexOf(':');
    const [kind, entry] = [question.slice(0, colon), question.slice(colon + 1)];
    if (kind === 'bytes') this.readFile(entry);
    else if (kind === 'size') this.sizeOf(entry);
    else if (kind === 'kind') this.kindOf(entry);
    else if (kind === 'listing') this.listingOf(entry);
    else if (kind === 'real') this.realPathOf(entry);
    else this.#noteManifestOf(entry);
  }

  /** If a file was saved during the run, its question has had two answers, and no later answer must match. */
  #note(question: string, answer: string): void {
    this.observations.set(question, (this.observations.get(question) ?? answer) === answer ? answer : '\0');
  }
}
