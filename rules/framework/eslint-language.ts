import type { AST, ESLint, Linter } from 'eslint';
import { forEachComment } from 'ts-api-utils';
import ts from 'typescript';
import { libraryName } from '../compiler/imports.js';
import { parse, syntaxErrorsOf } from '../compiler/loading/parsing.js';
import { javaScriptLoader } from './eslint-host.js';

type Parser = Linter.Parser & { readonly name?: string };
type Options = Linter.LanguageOptions & { readonly parser?: Parser };

/** The part of ESLint's interface for languages that matters here. */
interface Language {
  parse(file: { readonly path: string }, context: { readonly languageOptions: Options }): { readonly ok: boolean };
}

const pluginName = `${libraryName}-js`;

/**
 * What makes a preset a whole config. It must not set a parser, as that would replace one that the user set earlier.
 * It sets a language instead: ESLint's own JavaScript, but for the files that the configured parser cannot read.
 */
export function languageConfig(version: string): Linter.Config {
  const loadJavaScript = javaScriptLoader();
  if (!loadJavaScript) return {};
  let language: Language | undefined;
  const plugin = {
    // The namespace admits rules that declare `languages: ['js/js']`.
    meta: { name: pluginName, namespace: 'js', version },
    languages: {
      get js(): Language {
        return (language ??= withFallbacks(loadJavaScript() as Language));
      },
    },
  };
  return {
    files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte,astro}'],
    plugins: { [pluginName]: plugin as unknown as ESLint.Plugin },
    language: `${pluginName}/js`,
  };
}

function withFallbacks(javaScript: Language): Language {
  return {
    ...javaScript,
    parse(file, context): ReturnType<Language['parse']> {
      const { languageOptions } = context;
      const parseWith = (options: Options): ReturnType<Language['parse']> =>
        javaScript.parse(file, { ...context, languageOptions: { ...languageOptions, ...options } });
      const parserName = languageOptions.parser?.meta?.name ?? languageOptions.parser?.name ?? '';
      const isDefault = parserName === 'espree';
      const framework = /\.(vue|svelte|astro)$/.exec(file.path)?.[1];
      if (isDefault && (framework || /\.([cm]?ts|tsx)$/.test(file.path))) return parseWith({ parser: outlineParser });

      const result = parseWith({});
      if (result.ok) return result;
      // A parser that is set for all files gets components only because the preset lists them.
      if (framework && !parserName.includes(framework)) return parseWith({ parser: outlineParser });
      if (!isDefault) return result;
      const { parserOptions } = languageOptions;
      const ecmaFeatures = { jsx: true, ...parserOptions?.ecmaFeatures };
      const withJsx = parseWith({ parserOptions: { ...parserOptions, ecmaFeatures } });
      return withJsx.ok || file.path.endsWith('.jsx') ? withJsx : result;
    },
  };
}

/** Directives for other rules are left out: those rules see no code, so `--fix` would remove them as unused. */
const ownDirective = new RegExp(
  String.raw`^\s*eslint[\s-].*${libraryName}/|^\s*eslint-(en|dis)able\S*\s*(--.*)?$`,
  's',
);

/** Gives ESLint an empty tree with the file's directives. Our rules read TypeScript's tree, not this one. */
const outlineParser: Parser = {
  meta: { name: `${libraryName}/outline` },
  parse(text: string, { filePath }: { filePath: string }): AST.Program {
    const isReadable = !filePath.endsWith('.astro');
    const settings = { languageVersion: ts.ScriptTarget.Latest };
    const sourceFile = (isReadable && parse(filePath, text, settings)) || ts.createSourceFile('', '', settings);
    const placeOf = (start: number, end: number): Pick<AST.Program, 'range' | 'loc'> => {
      const [from, to] = [start, end].map((offset) => sourceFile.getLineAndCharacterOfPosition(offset));
      return {
        range: [start, end],
        loc: {
          start: { line: from.line + 1, column: from.character },
          end: { line: to.line + 1, column: to.character },
        },
      };
    };
    const [error] = syntaxErrorsOf(sourceFile);
    if (error) {
      const { line, column } = placeOf(error.start, error.start).loc.start;
      const message = ts.flattenDiagnosticMessageText(error.messageText, ' ');
      throw Object.assign(new SyntaxError(message), { lineNumber: line, column: column + 1 });
    }
    const comments: AST.Program['comments'] = [];
    if (text.includes('eslint')) {
      forEachComment(sourceFile, (all, { kind, pos, end }) => {
        const type = kind === ts.SyntaxKind.SingleLineCommentTrivia ? 'Line' : 'Block';
        const value = all.slice(pos + 2, type === 'Line' ? end : end - 2);
        if (ownDirective.test(value)) comments.push({ type, value, ...placeOf(pos, end) });
      });
    }
    return { type: 'Program', sourceType: 'module', body: [], tokens: [], comments, ...placeOf(0, sourceFile.end) };
  },
};
