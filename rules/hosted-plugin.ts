// The plugin as the package exports it.
import type { ParserServices } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { chosenTypeScript, engineOn, type TypeScript, typeScriptBehind } from './compiler/loading/engines.js';
import type plugin from './plugin.js';
import { requireSupportedHost } from './framework/eslint-host.js';

type Plugin = typeof plugin;

requireSupportedHost();

const byCompiler = new Map<TypeScript, Plugin>();
const byProgram = new WeakMap<ts.Program, Plugin>();
const exported = pluginOn(chosenTypeScript());

function pluginOn(compiler: TypeScript): Plugin {
  const known = byCompiler.get(compiler) ?? (engineOn(() => compiler).plugin() as { default: Plugin }).default;
  byCompiler.set(compiler, known);
  return known;
}

/** Rules can read a parser's program only through the copy of TypeScript that made it. */
function pluginFor(program: ts.Program): Plugin {
  let known = byProgram.get(program);
  if (!known) {
    const compiler = typeScriptBehind(program);
    byProgram.set(program, (known = compiler ? pluginOn(compiler) : exported));
  }
  return known;
}

for (const [name, rule] of Object.entries(exported.rules)) {
  const { create } = rule;
  rule.create = (context): ReturnType<typeof create> => {
    const services = (context.sourceCode as { parserServices?: Partial<ParserServices> }).parserServices;
    const fitting = services?.program ? pluginFor(services.program) : exported;
    return fitting === exported ? create(context) : fitting.rules[name].create(context);
  };
}

export default exported;
