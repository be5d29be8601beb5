import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { globalNameOf, packageExportOf } from '../compiler/imports.js';
import { calleeNameOf } from '../compiler/syntax/calls.js';

const mergerNames = /^(assign|assignIn|assignWith|defaults|defaultsDeep|extend|merge|mergeWith)$/;
const mergerPackages = /^(lodash(-es|\.\w+)?|underscore|es-toolkit|jquery)$/;
const mergerGlobals = /^(Object\.assign|(_|\$|jQuery|angular)\.\w+)$/;

/** The object into which a call copies the members of its other arguments, and which it returns. */
export function mergeTargetOf(checker: Checker, call: ts.CallExpression): ts.Expression | undefined {
  if (!isMerge(checker, call)) return undefined;
  // jQuery takes `true` first for a deep merge.
  const args = call.arguments.slice(call.arguments.at(0)?.kind === ts.SyntaxKind.TrueKeyword ? 1 : 0);
  return args.length < 2 || ts.isSpreadElement(args[0]) ? undefined : args[0];
}

export function isMerge(checker: Checker, call: ts.CallExpression): boolean {
  if (!mergerNames.test(calleeNameOf(call))) return false;
  const imported = packageExportOf(checker, call.expression);
  return imported
    ? mergerPackages.test(imported.packageName) && !/\/fp(\/|$)/.test(imported.module)
    : mergerGlobals.test(globalNameOf(checker, call.expression) ?? '');
}
