const elementMovers = ['removeChild', 'appendChild', 'append', 'prepend', 'insertBefore', 'before', 'after'];

/** For each of the platform's live lists, the methods that can take an entry out of it. */
export const removersByList = new Map<string, readonly string[]>([
  ['URLSearchParams', ['delete']],
  ['FormData', ['delete']],
  ['Headers', ['delete']],
  ['DOMTokenList', ['remove']],
  ['Storage', ['removeItem']],
  ['CSSRuleList', ['deleteRule']],
  ['NamedNodeMap', ['removeAttribute', 'removeAttributeNode', 'removeNamedItem']],
  ['HTMLCollectionBase', ['remove', ...elementMovers]],
  ['NodeList', ['remove', ...elementMovers]],
]);
