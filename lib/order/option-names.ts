import type { OptionNames } from '../option-names.js';

const COMPARATOR = 'cmp|compar(e|er|ator)(fn|function)?';
const DIRECTION = 'desc|descend(ing)?|asc(ending)?|rev(ersed?)?|(sort)?(dir|direction)|sortorder';

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(${patterns.join('|')})$`);

export const sortOptionNames: OptionNames = {
  descending: /* @__PURE__ */ anyOf(DIRECTION),
  order: /* @__PURE__ */ anyOf(COMPARATOR),
};

// Without an option for the direction, the order has to give it.
const order = /* @__PURE__ */ anyOf(COMPARATOR, DIRECTION);
const KEY = 'by|accessor|selector|iteratee|getkey|key(fn|of|selector)';

export const isSortedOptionNames: OptionNames = {
  order: /* @__PURE__ */ anyOf(COMPARATOR, DIRECTION, KEY, 'key'),
  strict: /^(strictly|unique|distinct)$/,
};

export const boundOptionNames: OptionNames = { order, key: /* @__PURE__ */ anyOf(KEY) };
