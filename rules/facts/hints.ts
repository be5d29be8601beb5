/**
 * Every guess from a name. A hint decides only where types and flow prove nothing, and never against a proof.
 * One whose name ends in "Word" is tested on the last word of a name.
 */
export const hints = {
  /** `byName`: a function that may be a comparator. */
  orderByKey: /^by[A-Z]/,
  /** A call that compares its arguments, for which any fixed order serves. */
  equalityTest: /^expect$|equal/i,
  /** The last word of a string that tends to hold digits. */
  digitsWord:
    /^(id|key|index|indice|indexe|idx|number|num|no|digit|count|total|amount|price|cost|size|weight|score|rank|order|position|priority|level|age|year|month|day|hour|timestamp|epoch|value|port|code|version|line|width|height|quantity|balance|x|y|z)s?$/,
  /** A sort key that several elements tend to share. */
  sharedKeyWord:
    /^(count|total|score|points|votes|rating|rank|priority|level|depth|weight|price|age|year|type|kind|status|category|group|value)$/,
  /** A function that answers yes or no. */
  question: /^[#_]*(is|are|has|can|should|needs)[A-Z_]/,
  /** The greater operand of a difference. */
  upperBound: /end|stop|finish|last|max|right|bottom|high|hi\b|to\b|until|now|time|date|at\b|length/i,
  /** The greatest of some indices is an index. */
  positionWord:
    /^(i|j|ix|idxs?|index|indexes|indices|pos|positions?|offsets?|cursors?|parents?|perm|permutation|next|prev)$/,
  /** The counter of a loop, and no global of another script. */
  counter: /^([a-z]|ii|jj|idx|index|key)$/,
  /** The steps to a leaf, which is often dealt with apart. */
  pathWord: /^(paths?|parts|pieces)$/,
  /** The best value so far. */
  leader: /best|closest|nearest|least|greatest|lowest|highest|smallest|largest/i,
  /** A constant that nothing is to exceed. */
  upperLimit: /^(max|maximum)\b|\b(limit|cap)$/,
  /** A constant that nothing is to fall below. */
  lowerLimit: /^(min|minimum)\b/,
  /** A list whose elements are positions in another. */
  positionsWord: /^(idxs|indexes|indices)$/,
  /** Numbers that often look up a row of some other table. */
  lookupWord:
    /^(ids?|keys?|codes?|slots?|rows?|cols?|columns?|lines?|pages?|steps?|stages?|levels?|depths?|ranks?|tiers?|grades?|layers?|priorit(y|ies)|severit(y|ies)|select(ed|ions?)|starts?|ends?|months?|days?|hours?|frames?|degrees?|orders?|types?|kinds?|states?|versions?|picked|chosen|checked|marked|highlighted|matches|hits|marks|visited|completed)$/,
  /** A function that may give a position. */
  indexSearch: /index|idx|position|locate/i,
  /** A function that may give an element. */
  elementSearch: /^(find|first)/,
  /** A call that may refuse its argument. */
  check: /assert|check|ensure|expect|invariant|valid/i,
  /** The last word of a parameter that expects a position. */
  indexWord: /^(i|j|n|ix|idx|ind|index|pos|position|rank|nth|ordinal)$/,
  /** The parameter of a collection's `get` that is a position. */
  getterPosition: /^(i|n|idx|index|pos|position)$/,
  /** One that is not. */
  getterKey: /id|key/i,
  /** A Map's key. */
  keyWord: /^(k|key)$/,
  /** A Map's value. */
  valueWord: /^(v|val|value)$/,
  /** What tends to be a key. */
  labelWord: /^(name|label|word|sku|slug|title|path|url|email|tag|category|header|term|username)$/,
  /** What tends to be a value. */
  quantityWord:
    /^(count|total|sum|score|price|cost|qty|quantity|amount|age|weight|size|frequency|freq|points|balance)$/,
  /** A Map from values back to keys. */
  reverseMap: /key|revers|inver/i,
  /** An untyped Map or Set. */
  keyedCollection: /(\b(map|set)|Map|Set)$/,
  /** A function that may swap keys and values. */
  inversion: /inver|revers|flip|swap/i,
  /** A function that may list or serialise what it gets. */
  serialiser: /empty|json|serial|stringify|save|persist/i,
  /** A function that may add its elements up. */
  total: /sum|total|mean|av(era)?g/i,
  /** A Set that drops repeats on purpose. */
  distinct: /uniq|distinct|dedup/i,
  /** A function without source that need not walk all of an iterable. */
  takesPart: /first|take|head|peek|next|nth|chunk|skip|read|find|some|every|empty/i,
  /** A function that tells callers that it uses its source up. */
  consumes: /^[#_]*(drain|rest$|remain|consume|flush|finish|close|dispose|destroy|main$|collect|toArray$)|once|worker/i,
  /** A function without source that runs its callback again. */
  retry: /retry|retries|backoff/i,
  /** A list that is kept in order. */
  sorted: /sorted/i,
  /** A function that may sort its argument. */
  sorts: /sort(?!ed)/i,
  /** A binary search without source. */
  bisects:
    /^(bisect(Left|Right|Center)?|binary[-_]?search\w*|bsearch|sorted(Last)?Index(By|Of)?|(lower|upper)_?Bound|equalRange)$/i,
  /** A method whose source is worth reading for one. */
  mayBisect: /search|bisect|bound|sorted/i,
  /** Values that tend to come in ascending order. */
  arrivesInOrder: /time|stamp|now|date|offset|pos|seq|index|line|frame|tick|version|^(t|ts|at)$/i,
  /** A value that belongs at the front of a sorted list. */
  lowerBound: /^(-|0$|min|start)/i,
  /** An object that its giver keeps and passes again. */
  settingsWord: /^(opts?|options|conf|config|configuration|settings|defaults?|preset|schema)$/,
  /** What a component is given. */
  props: /^(\$?props|(next|prev|own)Props)$/,
  /** A call whose result a framework keeps and compares. */
  storeHook: /^(use(State|Reducer|Memo|Context|LoaderData|Recoil(State|Value)|Atom(Value)?|\w*Selector)|getState)$/,
  /** One of those whose value is neither frozen nor watched. */
  plainHook: /^use(Context|LoaderData|Atom(Value)?)$/,
  /** A call without source whose result lives on from one render to the next. */
  keepsResult: /^(use[A-Z]\w*|ref|shallowRef|reactive|computed|inject|storeToRefs|toRefs?)$/,
  /** A function that looks at one end of a list. */
  peeks: /^[#_]*(peek|(get)?(last|latest|first|top|current))([A-Z_]|$)|^[#_]*get(Last|Latest|First|Top|Current)/,
  /** A function that answers a question, and so is not expected to change its arguments. */
  query:
    /^[#_]*(get|is|are|has|can|should|find|format|to|calc|calculate|compute|count|render|compare|match|matches|stringify|serialize|describe)([A-Z_]|$)|[eE]quals?$/,
  /** A function whose job is to change its argument. */
  changesArgument:
    /^[#_]*(sort|reverse|shuffle|add|append|prepend|push|pop|shift|insert|remove|delete|move|swap|fill|merge|extend|assign|apply|update|set|consume|take|drain|collect)([A-Z_]|$)|in_?place|mutat|and(remove|delete|replace|pop|take|sort|update)/i,
  /** A parameter that is there to be written to or used up. */
  outputWord:
    /^(out|output|dest|dst|destination|target|results?|acc|accumulator|memo|buffer|pool|stack|queue|tokens|draft|ctx|context|state)$/,
  /** A list that a loop uses up. */
  workListWord: /^(q|queue|stack|pending|remaining|rest|todo|visit|process|worklist|frontier)$/,
  /** A list of other people's callbacks. */
  listenersWord: /^(listeners?|observers?|subscribers?|subscriptions?|handlers?|callbacks?|watchers?|hooks?)$/,
  /** A copy that is kept to be compared or restored later. */
  earlierValue: /^[#_]*(prev|previous|old|last|orig|original|initial|saved|before|snapshot|backup)([A-Z_]|$)/,
  /** The same, but never a pointer to the element before. */
  snapshot: /^[#_]*(previous|old|orig|original|before|snapshot|backup)([A-Z_]|$)|(Before|Backup|Snapshot|Copy)$/,
  /** A function without source that calls its callback after it has returned. */
  defers:
    /^(set(Timeout|Interval|Immediate)|request(AnimationFrame|IdleCallback)|queueMicrotask|nextTick|defer|delay|then|catch|finally|done|fail|\$?on|once|one|click|add\w*(Listener|Handler)|attachEvent|subscribe|listen|\$?watch|observe|ajax|getJSON|readFile|writeFile|it|test)$|^on[A-Z]/,
  /** A function without source that is called for what it changes. */
  changesState:
    /^(validate|reportValidity|update|save|set|add|remove|delete|apply|flush|write|sync|render|close|dispose)([A-Z]|$)/,
  /** A method that shows an element's errors, so that each element needs the call. */
  showsErrors: /^(validate|reportValidity)$/,
  /** A file of tests. */
  testFile: /([.-](test|spec)|[a-z]Test)\.\w+$|\/__(tests|mocks)__\/|\/mocks\//,

  /** A comment that speaks of the first position. */
  firstPlace: /\bfirst\b/i,
  /** The state of a box that ticks all rows. */
  allTicked: /\ball\b.*\b(selected|checked)\b|\b(selected|checked?|select) all\b/,
  /** A word in the name of the start of a range. */
  rangeStart: /^(start|begin|first|from)$/,
  /** A word in the name of its end. */
  rangeEnd: /^(end|stop|last|to|until)$/,
  /** A word in the name of a function that cuts a list back. */
  tailWord: /^(from|after|since|rest|tail|following|all|to|until|above|below)$/,
  /** The last word of a number of elements. */
  amountWord: /^(count|length|len|size|limit|amount|take)$/,
  /** The first word of a list of the first few elements. */
  leadingPart: /^(first|top|head|leading)$/,
  /** The last word of a position that may be 0. */
  zeroBasedWord: /^(idx|index)$/,
  /** An order of layers, which is no position in a list. */
  layerOrder: /(^z|Z)_?[iI]ndex$/,
  /** A value that nothing is meant to change. */
  constant: /^[A-Z][A-Z\d_]+$|^[#_]*defaults?([A-Z_]|$)|Defaults$/,
  /** A constant that is to stay empty. */
  startingValue: /^(INITIAL|EMPTY)(_|$)/,
  /** A function without source that takes an element out of its first argument. */
  removesElement: /^(array)?(remove|erase|pull)(item|element|from(array)?)?$/i,
  /** A function that may take an element out of some list. */
  removal: /remove|erase|pull|delete/i,
  /** A flag that one element at most has. */
  uniqueFlag: /\b(is)?(default|primary|current|self|me|main|root)$/i,
  /** Numbers that all have as many digits. */
  equalWidth: /year|date|stamp|time|day|epoch/i,

  /** A method that gives a position or -1. */
  givesIndex: /indexof|index$/i,
  /** A library's function that searches as an array does. */
  arraySearch: /^(find(First|Last)?Index|(first|last)?indexOf)/i,
  /** A method that the models lack, and whose truthy result says that something is there. */
  findsMatch: /^(contains|endsWith|exec|match|startsWith|test)$/,
  /** A function that compares what it is given. */
  compares: /equal|same|compare|match/i,
  /** A call that puts a modal question to the user. */
  asksUser: /^\$?(show|open)?confirm(ation)?(dialog|modal)?$/i,
  /** A call that only writes to a log. */
  logs: /^(log|warn|info|debug|error)$/,
  /** The last word of the size of a page. */
  pageSizeWord: /^(count|limit|size|take)$/,
  /** A copy that shares nothing with its source. */
  deepCopy: /deep|structured/i,
  /** A call whose callback gets a store's state. */
  selector: /Selector$/,
  /** A word of a call that gives back a function for the same arguments. */
  wrapperWord: /^(memoize|callback)$/,
  /** A call whose callback only derives a value. */
  derives: /^(computed|useMemo)$/,

  /** A number that is one bit of a mask. */
  flagWord: /^(bit|flag|mask)s?$/,
  /** A name for several things. */
  plural: /[^sui]s$|^children$|List$/,
  /** A function that may give its first argument new members. */
  extendsObject: /assign|extend|merge|mixin|defaults|define|^(call|apply|set)$/i,
  /** A call whose argument a component keeps as its state. */
  keepsState: /^(\w+\.)?(useState|useRef|ref|reactive|signal)$/,
  /** A function whose job is to change defaults. */
  changesDefaults: /^[#_]*(set|add|remove|register|update)\w*Default/,
  /** A method that makes an independent twin. */
  clones: /^[#_]*(clone|copy|copyFrom|duplicate)$/,
  /** A flag that says whether to work on a copy. */
  copyFlag: /copy|clone|in_?place|mutat/i,
  /** A member that no two elements share. */
  ownId: /^_?(id|uuid|guid)$/i,
  /** The name of a list rather than of a table. */
  list: /(^|[a-z_])(ids|Ids|IDs)$|(^names|Names|List|Array|Arr)$/,
  /** The last word of a parameter that expects a key. */
  identifierWord: /^(key|id)$/,
  /** The last word of a parameter that names an object, and is not the object. */
  handleWord: /^(k|key|id|name)$/,
} as const;

/** The lower-case words of an identifier. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).map((word) => word.toLowerCase());
}

/**
 * Whether a declared name says "comparator". `(a: T, b: T) => number` alone does not: it is also the type of a
 * distance, a score and a sum.
 */
export function namesAnOrder(name: string | undefined): boolean {
  return name !== undefined && /compar|cmp|sort|order|collat|scending/i.test(name) && wordsOf(name).some(isOrderWord);
}

function isOrderWord(word: string): boolean {
  return /^(r?compar(e|er|ator|ators|ison)|(str)?cmp|sort(er|ing|ed)?|order(ing)?|collat(e|or)|(a|de)scending)$/.test(
    word,
  );
}

/** Whether a key's name suggests that each element has a value of its own, unlike a `kind` or a `status`. */
export function namesAnIdentity(shape: string): boolean {
  return (
    /\[0\]$/.test(shape) ||
    wordsOf(shape).some((word) => /^(id|uuid|key|name|slug|code|label|title|value|path)$/.test(word))
  );
}

/** The last word of a name in camel case or snake case, which says what the thing is. In lower case. */
export function headWordOf(name: string): string {
  return wordsOf(name).at(-1) ?? '';
}
