// Holds the table of live lists to a DOM: each list follows its owner, and each remover takes an entry out.
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { liveListByMember, removersByList } from '../../../rules/models/dom.js';

const { JSDOM } = createRequire(import.meta.url)('jsdom');
const { window } = new JSDOM('', { url: 'https://example.test/' });
const { document } = window;

function page() {
  document.body.innerHTML = `<style>a {} b {}</style><p></p>
    <div class="a b" id="c"><i class="x" name="x"></i><i class="x" name="x"></i></div>
    <select><option></option><option></option></select><table><tr><td></td><td></td></tr><tr></tr></table>`;
  const [box, other, select, table, style] = ['div', 'p', 'select', 'table', 'style'].map((tag) =>
    document.querySelector(tag),
  );
  return { box, other, select, table, sheet: style.sheet };
}

const filled = (list, add = 'append') => ['a', 'b'].reduce((_, key) => (list[add](key, '1'), list), list);
const storage = (list) => [filled(list, 'setItem'), { removeItem: () => list.removeItem('a') }];
const keyed = (list) => [filled(list), { delete: () => list.delete('a') }];
const nodes = (list, { box, other }, isChildren) => [
  list,
  {
    remove: () => list[0].remove(),
    removeChild: () => box.removeChild(list[0]),
    ...(isChildren && {
      insertBefore: () => other.insertBefore(list[0], null),
      ...Object.fromEntries(
        ['appendChild', 'append', 'prepend', 'before', 'after'].map((name) => [name, () => other[name](list[0])]),
      ),
    }),
  },
];

/** By the member that gives the list, or else by its type: the list, and a call of each remover. */
const samples = {
  searchParams: () => keyed(new window.URL('https://example.test/').searchParams),
  FormData: () => keyed(new window.FormData()),
  Headers: () => keyed(new Headers()),
  localStorage: () => storage(window.localStorage),
  sessionStorage: () => storage(window.sessionStorage),
  classList: ({ box }) => [box.classList, { remove: () => box.classList.remove('a') }],
  cssRules: ({ sheet }) => [sheet.cssRules, { deleteRule: () => sheet.deleteRule(0) }],
  attributes: ({ box }) => [
    box.attributes,
    {
      removeAttribute: () => box.removeAttribute('id'),
      removeAttributeNS: () => box.removeAttributeNS(null, 'id'),
      removeAttributeNode: () => box.removeAttributeNode(box.attributes[0]),
      removeNamedItem: () => box.attributes.removeNamedItem('id'),
    },
  ],
  childNodes: (dom) => nodes(dom.box.childNodes, dom, true),
  children: (dom) => nodes(dom.box.children, dom, true),
  getElementsByName: (dom) => nodes(document.getElementsByName('x'), dom, false),
  getElementsByTagName: (dom) => nodes(document.getElementsByTagName('i'), dom, false),
  getElementsByTagNameNS: (dom) => nodes(document.getElementsByTagNameNS('*', 'i'), dom, false),
  getElementsByClassName: (dom) => nodes(document.getElementsByClassName('x'), dom, false),
  options: ({ select }) => [select.options, { remove: () => select.remove(0) }],
  rows: ({ table }) => [table.rows, { deleteRow: () => table.deleteRow(0) }],
  cells: ({ table }) => [table.rows[0].cells, { deleteCell: () => table.rows[0].deleteCell(0) }],
};

const sizeOf = (list) => list.length ?? [...list].length;
const trials = Object.entries(samples).flatMap(([source, sample]) =>
  Object.keys(sample(page())[1]).map((remover) => ({ source, remover, list: liveListByMember.get(source) ?? source })),
);

it.each(trials)('$remover shortens $source', ({ source, remover }) => {
  const [list, removers] = samples[source](page());
  const size = sizeOf(list);
  removers[remover]();
  expect(sizeOf(list)).toBe(size - 1);
});

it('has tried each entry of the tables, and nothing else', () => {
  const listed = [...removersByList].flatMap(([list, removers]) => removers.map((remover) => `${list} ${remover}`));
  expect(new Set(trials.map(({ list, remover }) => `${list} ${remover}`))).toEqual(new Set(listed));
  expect(Object.keys(samples)).toEqual(expect.arrayContaining([...liveListByMember.keys()]));
});

it('is right to leave out querySelectorAll', () => {
  const found = page().box.querySelectorAll('i');
  found[0].remove();
  expect(found).toHaveLength(2);
});
