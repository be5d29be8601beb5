const elementMovers = ['removeChild', 'appendChild', 'append', 'prepend', 'insertBefore', 'before', 'after'];

/** For each of the platform's live lists, the methods that can take an entry out of it. */
export const removersByList = new Map<string, readonly string[]>([
  ['URLSearchParams', ['delete']],
  ['FormData', ['delete']],
  ['Headers', ['delete']],
  ['DOMTokenList', ['remove']],
  ['Storage', ['removeItem']],
  ['CSSRuleList', ['deleteRule']],
  ['NamedNodeMap', ['removeAttribute', 'removeAttributeNS', 'removeAttributeNode', 'removeNamedItem']],
  ['HTMLCollectionBase', ['remove', 'deleteRow', 'deleteCell', ...elementMovers]],
  ['NodeList', ['remove', ...elementMovers]],
]);

export const listsWithoutForEach: ReadonlySet<string> = new Set([
  'Storage',
  'CSSRuleList',
  'NamedNodeMap',
  'HTMLCollectionBase',
]);

/** The members and methods that give a live list. Together with one of its removers, the name serves for a type. */
export const liveListByMember = new Map<string, string>([
  ['searchParams', 'URLSearchParams'],
  ['classList', 'DOMTokenList'],
  ['localStorage', 'Storage'],
  ['sessionStorage', 'Storage'],
  ['cssRules', 'CSSRuleList'],
  ['attributes', 'NamedNodeMap'],
  ['childNodes', 'NodeList'],
  ['getElementsByName', 'NodeList'],
  ...[
    'children',
    'options',
    'rows',
    'cells',
    'getElementsByTagName',
    'getElementsByTagNameNS',
    'getElementsByClassName',
  ].map((name) => [name, 'HTMLCollectionBase'] as const),
]);
