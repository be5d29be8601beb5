import { forEachComment } from 'ts-api-utils';
import ts from 'typescript';
import { libraryName } from '../../../rules/compiler/imports.js';
import type { RuleOptions } from '../../../rules/framework/rule.js';

export interface InlineSetting {
  readonly severity: 'off' | 'warn' | 'error';
  readonly options: RuleOptions | undefined;
}

export interface Switch extends ts.TextRange {
  readonly disables: boolean;
  /** Empty for all rules. */
  readonly rules: readonly string[];
}

const severities = { 0: 'off', 1: 'warn', 2: 'error', off: 'off', warn: 'warn', error: 'error' } as const;
const ruleSetting = new RegExp(
  String.raw`(?<![\w/-])${libraryName}/([\w-]+)["']?\s*:\s*(\[\s*)?["']?(off|warn|error|[012])\b["']?(?:\s*,\s*(\{[^}]*\}))?`,
  'gi',
);

/** The ESLint comments of a file, read as ESLint reads them. */
export class Directives {
  /** From `/* eslint rule: setting *\/`, by the rule's short name. */
  readonly settings = new Map<string, InlineSetting>();
  readonly #blocks: Switch[] = [];
  readonly #lines: (Switch & { readonly line: number })[] = [];

  constructor(readonly sourceFile: ts.SourceFile) {
    if (!sourceFile.text.includes('eslint')) return;
    forEachComment(sourceFile, (text, { kind, pos, end }) => {
      const isBlock = kind === ts.SyntaxKind.MultiLineCommentTrivia;
      const [body] = text.slice(pos + 2, isBlock ? end - 2 : end).split(/\s-{2,}\s/);
      const match = /^(eslint(?:-enable|-disable(?:-line|-next-line)?)?)(?:\s([^]*))?$/.exec(body.trim());
      if (match) this.#add(match[1], match[2] ?? '', isBlock, pos, end);
    });
  }

  /** The comments that turn rules off. */
  get disablers(): Switch[] {
    return [...this.#blocks.filter(({ disables }) => disables), ...this.#lines];
  }

  disablerOf(ruleName: string, position: number): Switch | undefined {
    const applies = ({ rules }: Switch): boolean => rules.length === 0 || rules.includes(`${libraryName}/${ruleName}`);
    const block = this.#blocks.findLast((candidate) => candidate.pos <= position && applies(candidate));
    if (block?.disables) return block;
    return this.#lines.find((directive) => applies(directive) && directive.line === this.#lineAt(position));
  }

  #add(label: string, value: string, isBlock: boolean, pos: number, end: number): void {
    const rules = value
      .split(',')
      .map((name) => name.trim().replace(/^(["'])(.*)\1$/s, '$2'))
      .filter((name) => name !== '');
    const lastLine = this.#lineAt(end);
    if (label === 'eslint-disable-next-line') {
      this.#lines.push({ disables: true, rules, pos, end, line: lastLine + 1 });
    } else if (label === 'eslint-disable-line') {
      if (this.#lineAt(pos) === lastLine) this.#lines.push({ disables: true, rules, pos, end, line: lastLine });
    } else if (isBlock && label === 'eslint') {
      for (const [, name, bracket, level, options] of value.matchAll(ruleSetting)) {
        const severity = severities[level.toLowerCase() as keyof typeof severities];
        if (this.settings.has(name)) continue;
        this.settings.set(name, { severity, options: bracket && options ? parseOptions(options) : undefined });
      }
    } else if (isBlock) {
      this.#blocks.push({ disables: label === 'eslint-disable', rules, pos, end });
    }
  }

  #lineAt(position: number): number {
    return this.sourceFile.getLineAndCharacterOfPosition(position).line;
  }
}

/** ESLint lets keys and words go without quotes. */
function parseOptions(text: string): RuleOptions | undefined {
  const json = text.replace(/"[^"]*"|'([^']*)'|[A-Za-z_][\w-]*/g, (token, quoted?: string) =>
    /^("|(true|false|null)$)/.test(token) ? token : JSON.stringify(quoted ?? token),
  );
  return ts.parseConfigFileTextToJson('options.json', json).config as RuleOptions | undefined;
}
