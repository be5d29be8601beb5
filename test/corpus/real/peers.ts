import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { fillOnce } from './clones.js';
import type { Finding, Linter } from './linter.js';

const dependencies = {
  eslint: '10.17.0',
  typescript: '6.0.3',
  'typescript-eslint': '8.74.0',
  'eslint-plugin-unicorn': '65.0.1',
  'eslint-plugin-sonarjs': '4.2.3',
};

/** Rules about names, comments, layout, `any`, regular expressions or cloud services. They are slow, or fire on any line. */
const beside =
  /aws-|regex|comment|header|naming|-name$|abbreviations|name-replacements|filename|^id-|camelcase|magic-numbers|^max-|complexity|^sort-|deprecat|explicit-(function|module|member)|readonly|^no-(var|undef|plusplus|ternary)$|no-reference-error|no-unsafe-(call|member|assignment|argument|return)|^curly|block-scoped-var/;

const hashOf = (text: string) => createHash('sha1').update(text).digest('hex').slice(0, 12);

/** ESLint, typescript-eslint, unicorn and sonarjs with nearly all their rules. Each file is linted once and remembered. */
export function peerLinter(cache: string): Linter {
  const home = path.join(cache, `peers-${hashOf(JSON.stringify(dependencies))}`);
  const recordOf = (file: string) => path.join(home, `${hashOf(file + beside.source)}.json`);
  return async (files) => {
    fillOnce(home, install);
    const fresh = files.filter((file) => !fs.existsSync(recordOf(file)));
    if (fresh.length > 0) {
      const lint = await load(home, fresh);
      for (const file of fresh) fs.writeFileSync(recordOf(file), JSON.stringify(lint(file)));
    }
    return new Map(files.map((file) => [file, JSON.parse(fs.readFileSync(recordOf(file), 'utf8'))]));
  };
}

function install(folder: string): void {
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ name: 'peers', dependencies }));
  const flags = ['--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', ...flags], { cwd: folder, stdio: ['ignore', 2, 2] });
}

async function load(home: string, files: string[]): Promise<(file: string) => Finding[]> {
  const require = createRequire(path.join(home, 'package.json'));
  const ts = require('typescript');
  const tseslint = require('typescript-eslint');
  const plugins = {
    '@typescript-eslint': tseslint.plugin,
    unicorn: (await import(pathToFileURL(require.resolve('eslint-plugin-unicorn')).href)).default,
    sonarjs: require('eslint-plugin-sonarjs'),
  };
  const everyRule: [string, any][] = [
    ...require('eslint/use-at-your-own-risk').builtinRules,
    ...Object.entries(plugins).flatMap(([prefix, plugin]) =>
      Object.entries(plugin.rules).map(([name, rule]) => [`${prefix}/${name}`, rule]),
    ),
  ];
  const names = everyRule
    .filter(([name, { meta }]) => !meta?.deprecated && meta?.type !== 'layout' && !beside.test(name))
    .map(([name]) => name);
  const options = { strict: true, allowJs: true, target: 'esnext', module: 'preserve', jsx: 'preserve', types: [] };
  const program = ts.createProgram(
    files,
    ts.convertCompilerOptionsFromJson({ ...options, moduleDetection: 'force' }, home).options,
  );
  const languageOptions = { parser: tseslint.parser, parserOptions: { programs: [program] } };
  const linter = new (require('eslint').Linter)({ cwd: path.dirname(home) });

  const lint = (file: string, enabled: string[]): Finding[] => {
    const rules = Object.fromEntries(enabled.map((name) => [name, 'error']));
    const config = { files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'], plugins, languageOptions, rules };
    try {
      return linter.verify(fs.readFileSync(file, 'utf8'), config, { filename: file, allowInlineConfig: false });
    } catch (error: any) {
      // One rule that throws must not cost the peers the findings of the others.
      const broken = error.ruleId ?? /rule '([^']+)'/.exec(error.message)?.[1];
      if (!enabled.includes(broken)) throw error;
      console.error(`${file}: ${broken} failed and is left out`);
      return lint(
        file,
        enabled.filter((name) => name !== broken),
      );
    }
  };
  return (file) => lint(file, names);
}
