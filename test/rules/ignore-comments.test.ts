import ts from 'typescript';
import { expect, it } from 'vitest';
import { ignoreCommentAt, ignoreCommentsOf, ignoreEdit } from '../../rules/framework/ignore-comments.js';

const parse = (text: string) => ts.createSourceFile('a.tsx', text, ts.ScriptTarget.Latest, true);
const isIgnored = (text: string) => ignoreCommentAt(parse(text), 'a-rule', text.indexOf('bad()')) !== undefined;
const ignore = 'collection-contracts-ignore';

it.each([
  `// ${ignore} a-rule -- why\nbad();`,
  `// ${ignore} other, collection-contracts/a-rule: why\r\n// and more\r\n\r\nbad();`,
  `bad(); // ${ignore} a-rule -- why`,
  `f(/* ${ignore} a-rule -- why */ bad());`,
  `/**\n * ${ignore} a-rule -- why\n */\nbad();`,
  `<p>\n  {/* ${ignore} a-rule -- why */}\n  {bad()}\n</p>;`,
  `bad();\n// ${ignore}-file a-rule -- why`,
])('silences %j', (text) => expect(isIgnored(text)).toBe(true));

it.each([
  `// ${ignore} other -- not a-rule\nbad();`,
  `// ${ignore} a-rule -- why\ngood();\nbad();`,
  `good(); // ${ignore} a-rule -- why\nbad();`,
  `'// ${ignore} a-rule -- why';bad();`,
  `// write ${ignore} a-rule -- why\nbad();`,
])('does not silence %j', (text) => expect(isIgnored(text)).toBe(false));

it.each([
  [`${ignore} a-rule`, 'no reason'],
  [`${ignore} a-rule -- `, 'no reason'],
  [`${ignore} -- why`, 'no rule'],
  [`${ignore}-next-line a-rule -- why`, 'must begin with'],
])('%j has no effect, and says why', (comment, fault) => {
  const text = `// ${comment}\nbad();`;
  expect(isIgnored(text)).toBe(false);
  expect(ignoreCommentsOf(parse(text))[0].fault).toContain(fault);
});

const withComment = (text: string, reason: string) => {
  const { start, end, text: added } = ignoreEdit(parse(text), text.indexOf('bad()'), 'a-rule', reason);
  return text.slice(0, start) + added + text.slice(end);
};

it('writes a line of its own, above the comments of other tools', () => {
  expect(withComment('{\r\n\t// eslint-disable-next-line\r\n\tx = bad();\r\n}', 'why')).toBe(
    `{\r\n\t// ${ignore} a-rule -- why\r\n\t// eslint-disable-next-line\r\n\tx = bad();\r\n}`,
  );
});

it.each([
  'bad();',
  'x = `one\n  two ${bad()}`;',
  'x = <p>\n  {bad()}\n</p>;',
  'x = <p>\n  text {bad()}\n</p>;',
  '/* one\n two */ x = 1 /bad();',
  'xs\n  .map(bad());',
])('a written comment silences %j and changes no code, whatever the reason', (text) => {
  const commented = withComment(text, 'a */ b()\nc() </script>');
  const code = (source: string) => ts.createPrinter({ removeComments: true }).printFile(parse(source));
  expect(isIgnored(commented)).toBe(true);
  expect(code(commented)).toBe(code(text));
  expect(commented).not.toContain('</script');
});
