import ts from 'typescript';
import { methodCalledOn } from '../../compiler/syntax/calls.js';
import { isKeyed } from '../../flow/kinds.js';
import type { Shape } from '../../flow/shape-signs.js';
import { arrayMethods } from '../../models/built-ins.js';
import { returnsList } from '../../models/model.js';
import { replace } from '../../rewrites/edits.js';
import { keeping } from '../../rewrites/kept-text.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { counterpartOf } from '../analysis/members.js';

/** What to write for a size that the shape does not have, as a read or as a call. */
export function measure(access: ts.PropertyAccessExpression, shape: Shape, isSure: boolean): Rewrite | undefined {
  const call = methodCalledOn(access.expression);
  if (call && (call.args.length > 0 || !/^(size|length|count)$/.test(call.name))) return undefined;
  const whole = call?.call ?? access;
  const size = isKeyed(shape) ? 'size' : 'length';
  if (shape === 'boolean' || (shape === 'object' && ts.isOptionalChain(access) && !access.questionDotToken))
    return undefined;
  const edits =
    shape === 'number'
      ? keeping(whole, [access.expression])
      : shape === 'object'
        ? keeping(whole, ['Object.keys(', access.expression, access.questionDotToken ? ' ?? {}' : '', ').length'])
        : [{ start: access.name.getStart(), end: whole.end, text: size }];
  const description =
    shape === 'number' ? 'Use the number itself' : shape === 'object' ? 'Count the keys' : `Read \`${size}\``;
  // Code behind the size of an object has never run, and often takes it for an array too.
  const kind = isSure && shape !== 'object' && shape !== 'number' ? 'repair' : 'decision';
  return edits && { kind, choice: 'size', description, edits: () => edits };
}

/** The shape's own method for the job, or the same method on an array of its values. */
export function callOther(access: ts.PropertyAccessExpression, shape: Shape, isSure: boolean): Rewrite | undefined {
  const call = methodCalledOn(access.expression);
  const name = access.name.text;
  const other = counterpartOf(shape, name);
  if (other) {
    // `each` passes its arguments in any order, and `push` takes several.
    const isAlike = call?.args.length === 1 && /^(has|includes)$/.test(other) && shape !== 'map';
    return {
      kind: isSure && isAlike ? 'repair' : 'decision',
      choice: 'method',
      description: `Call \`${other}\``,
      edits: () => [replace(access.name, other)],
    };
  }
  const model = arrayMethods.get(name);
  if (!model || (model.mutates && name !== 'sort') || ts.isOptionalChain(access)) return undefined;
  const [opening, closing] =
    shape === 'object' ? ['Object.values(', ')'] : ['Array.from(', shape === 'map' ? '.values())' : ')'];
  const edits =
    shape === 'object' || isKeyed(shape)
      ? keeping(access.expression, [opening, access.expression, closing])
      : undefined;
  const isOneIntent = isSure && shape === 'set' && !returnsList(model);
  return (
    edits && {
      kind: isOneIntent ? 'repair' : 'decision',
      choice: 'array',
      description: 'Work on an array of the values',
      edits: () => edits,
    }
  );
}
