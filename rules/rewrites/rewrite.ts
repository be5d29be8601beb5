/** Replaces `[start, end)` of a source file's text. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** How to spell an export of the library in this file. Asking for a name imports it. */
export type LibraryNames = (exportName: string) => string;

export interface Rewrite {
  /**
   * - `equivalent`: the same result for every input of the static type.
   * - `repair`: changes a result that was wrong, and only one intent fits.
   * - `decision`: one of several intents; never applied unasked.
   */
  readonly kind: 'equivalent' | 'repair' | 'decision';
  /** Its id among the `choices` of the rule. */
  readonly choice?: string;
  /** An imperative line that says what the rewrite does. */
  readonly description: string;
  /** Edits to the file of the finding, none overlapping another. All are applied, or none. */
  edits(library: LibraryNames): readonly TextEdit[];
  /** The same change in plain JavaScript, where `edits` needs the library and a short correct form exists. */
  readonly plain?: { readonly description: string; edits(): readonly TextEdit[] };
}
