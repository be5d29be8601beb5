import type { Notice } from './results.js';

/** A file of the user's, such as the config or the baseline, cannot be used, and so the command cannot go on. */
export class FileError extends Error {
  readonly notice: Notice;

  constructor(file: string, text: string, place?: { readonly line: number; readonly column?: number }) {
    super(`${file}: ${text}`);
    this.notice = { level: 'error', file, line: place?.line, column: place?.column, text };
  }
}
