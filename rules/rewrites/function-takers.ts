import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { libraryName, packageExportOf } from '../compiler/imports.js';
import { packageOf } from '../compiler/packages.js';
import { asMemberAccess } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { iterationMethods } from '../models/built-ins.js';

/** The calls by which browser drivers, extensions and worker pools run a function's text somewhere else. */
const remoteRunners =
  /^(\$\$?eval|evaluate(All|Handle|OnNewDocument)?|addInitScript|waitForFunction|exec|execute(Async)?(Script)?|createKernel|useWebWorkerFn|useWorker|greenlet)$/;

const stringifiers = /^(String|Function|Blob|Function\.prototype\.toString\.call)$/;

/** Packages that run the functions which they are given where they stand. */
const localPackages = new RegExp(
  `^(${[
    libraryName,
    'node:.*|assert|events|fs|fs-extra|http|https|path|stream|util',
    'lodash.*|underscore|ramda|remeda|es-toolkit|d3(-.*)?|immutable|immer|rxjs|async|zod',
    'p?react(-dom|-redux)?|@?vue(/.*)?|svelte|solid-js|@angular/.*|mobx.*|redux|@reduxjs/.*|reselect|pinia|zustand|@tanstack/.*',
    'express(-serve-static-core)?|koa|fastify|hono|commander|yargs',
    '@?vitest(/.*)?|@?jest(/.*)?|mocha|jasmine|chai|ava|tape?|fast-check',
  ].join('|')})$`,
);

/** What untyped code means by these names: methods of arrays, promises and emitters, timers, and test runners. */
const localNames =
  /^(sort|toSorted|replace(All)?|push|unshift|add|set|then|catch|finally|on|once|addEventListener|set(Timeout|Interval|Immediate)|nextTick|describe|it|test|(before|after)(Each|All)?)$/;

const sentName = new RegExp(
  String.raw`(?:(?:String|${remoteRunners.source.slice(1, -1)})\(|\$\{)\s*(?:[\w$]+\.)?(?<argument>[\w$]+)\s*[,)}]|\b(?<receiver>[\w$]+)\.toString\(`,
  'g',
);

/** The names that a text seems to turn into text or hand to a runner. It tells which files are worth loading. */
export function namesSentIn(text: string): string[] {
  return [...text.matchAll(sentName)].map(({ groups }) => groups?.argument ?? groups?.receiver ?? '');
}

/** What a callee whose source is out of sight does with a function: reads its text, only calls it, or who knows. */
export function treatmentBy(
  checker: Checker,
  call: ts.CallExpression | ts.NewExpression,
  expression: ts.Expression,
): 'sends' | 'calls' | undefined {
  const callee = unwrap(expression);
  const name = ts.isIdentifier(callee) ? callee.text : (asMemberAccess(callee)?.name ?? '');
  if (stringifiers.test(callee.getText())) return 'sends';
  const entity = checker.entityOf(callee);
  if (/^Reflect\b/.test(callee.getText())) return undefined;
  if (entity?.isBuiltIn) {
    // Joining strings shows a function's text, and a replacer may.
    const isReplaced =
      name === 'stringify' && call.arguments?.slice(1, 2).some((replacer) => replacer.getText() !== 'null');
    return isReplaced || (name === 'concat' && checker.typeOf(call).is('string')) ? undefined : 'calls';
  }
  if (remoteRunners.test(name)) return 'sends';
  const home = entity?.declarations.at(0)?.getSourceFile();
  const origin = home?.fileName.includes('/node_modules/') ? packageOf(home) : packageBehind(checker, callee);
  const isLocal = origin ? localPackages.test(origin) : !home && (iterationMethods.has(name) || localNames.test(name));
  return isLocal ? 'calls' : undefined;
}

/** The package at the root of a chain such as `express().route('/').get`, for packages without types. */
function packageBehind(checker: Checker, callee: ts.Expression): string | undefined {
  let link: ts.Expression | undefined = callee;
  for (let depth = 0; link && depth < budget.aliasDepth; depth++) {
    const node: ts.Expression = unwrap(link);
    const found = packageExportOf(checker, node);
    if (found) return found.packageName;
    const variable = variableOf(checker, node);
    link = variable
      ? (ts.isBindingElement(variable) ? ts.walkUpBindingElementsAndPatterns(variable) : variable).initializer
      : (node as { expression?: ts.Expression }).expression;
  }
  return undefined;
}
