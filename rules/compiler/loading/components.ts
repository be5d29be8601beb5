/** The code of a Vue or Svelte file. */
export interface ComponentScript {
  /** The file with blanks for all but its script blocks, so that every line and offset holds. */
  readonly text: string;
  readonly extension: '.js' | '.ts' | '.tsx';
}

interface Block {
  readonly start: number;
  readonly end: number;
  readonly language: string;
  readonly isIndented: boolean;
}

/** White space to TypeScript, but not indentation: nothing is inserted in front of a `<script>` on the same line. */
const blank = '\u00a0';

const attributes = String.raw`(?:"[^"]*"|'[^']*'|[^>"'])*`;
const languages = /^(|[jt]sx?|(java|type)script|babel|ecmascript-6|module)$/;

export function scriptOfComponent(file: string, source: string): ComponentScript {
  const blocks = scriptBlocksOf(source, file.endsWith('.vue'));
  const blanked = (start: number, end: number): string =>
    source.slice(start, end).replace(/[^\r\n\u2028\u2029]/g, blank);
  let text = '';
  for (const { start, end } of blocks) text += blanked(text.length, start) + source.slice(start, end);
  text += blanked(text.length, source.length);
  const uses = (pattern: RegExp): boolean => blocks.some(({ language }) => pattern.test(language));
  return { text, extension: uses(/^tsx$/) ? '.tsx' : uses(/^t/) ? '.ts' : '.js' };
}

/** The component's own scripts: not those in a comment, in its markup or in a custom block such as `<docs>`. */
function scriptBlocksOf(source: string, isVue: boolean): Block[] {
  // In Svelte the markup stands beside the scripts, and its expressions may hold any text.
  const opening = isVue
    ? new RegExp(String.raw`<!--|<([a-z][\w-]*)(?=[\s/>])(${attributes})>`, 'gi')
    : new RegExp(String.raw`<!--|<(script|style|svelte:head)(?=[\s/>])(${attributes})>|\{`, 'g');
  const blocks: Block[] = [];
  for (let match = opening.exec(source); match; match = opening.exec(source)) {
    const [opener, name = '', written = ''] = match;
    const start = opening.lastIndex;
    if (written.endsWith('/')) continue;
    const end = opener === '{' ? endOfExpression(source, start) : endOfElement(source, start, name, written);
    const language = (valueOf('lang', written) ?? valueOf('type', written) ?? '').replace(/^(text|application)\//, '');
    const isOwn = name === 'script' && valueOf('src', written) === undefined;
    const isIndented = isOwn && /^[ \t]+$/.test(source.slice(source.lastIndexOf('\n', match.index) + 1, match.index));
    if (isOwn && languages.test(language)) blocks.push({ start, end, language, isIndented });
    opening.lastIndex = end;
  }
  // Svelte's elements are not followed, so beside a script at the margin, an indented one is taken to be inside one.
  return isVue || blocks.every(({ isIndented }) => isIndented)
    ? blocks
    : blocks.filter(({ isIndented }) => !isIndented);
}

/** Where the content ends. A comment has no name. Only templates of HTML nest. */
function endOfElement(source: string, start: number, name: string, written: string): number {
  const nests = name === 'template' && (valueOf('lang', written) ?? 'html') === 'html';
  const inner = String.raw`|<!--[^]*?-->|\{\{[^]*?\}\}|<[a-z][\w-]*${attributes}>`;
  const marks = new RegExp(name === '' ? '(-->)' : String.raw`(</${name}\s*>)${nests ? inner : ''}`, 'gi');
  marks.lastIndex = start;
  let depth = 1;
  for (let match = marks.exec(source); match; match = marks.exec(source)) {
    if (match[1] && --depth === 0) return match.index;
    if (/^<template[\s>]/.test(match[0]) && !match[0].endsWith('/>')) depth++;
  }
  // A script that is never closed runs to the end. Markup that is never closed must not hide a script.
  return name === 'script' ? source.length : start;
}

/** Where the `{` before `start` is closed, or `start` if a regular expression or a comment blurs that. */
function endOfExpression(source: string, start: number): number {
  const marks = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|[{}]|^<script\b/gm;
  marks.lastIndex = start;
  let depth = 1;
  for (let match = marks.exec(source); match && match[0] !== '<script'; match = marks.exec(source)) {
    if (match[0] === '{') depth++;
    if (match[0] === '}' && --depth === 0) return marks.lastIndex;
  }
  return start;
}

function valueOf(name: string, written: string): string | undefined {
  for (const [, key, ...values] of written.matchAll(/([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g)) {
    if (key === name) return values.join('').toLowerCase();
  }
  return undefined;
}
