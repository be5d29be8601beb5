import rule from '../../../rules/mutation/no-shared-mutation.js';
import { testRule } from '../rule-cases.js';
import { each, js, rewriting } from './cases.js';

const fn = (body: string) => `export function f(xs: number[], options: { tags: string[] }, on: boolean) { ${body} }`;
const component = (members: string) => js(`export class C extends Base { render() { this.setState({}); } ${members} }`);
const weak = [
  'export const withId = (row: object) => «Object.assign(row, { id: 1 })»;',
  'export class C { xs = [""]; first() { return «this.xs.sort()»[0]; } }',
];
const sortedProp = 'export function List({ rows }) { return <ul>{«rows.sort()».map(String)}</ul>; }';

testRule(rule, {
  valid: [
    js(
      'const WORD = /\\w+/g; export function f(own) { const pattern = own ? new RegExp(own) : WORD; pattern.lastIndex = 0; return pattern; }',
    ),
    js(
      'function thaw(v) { if (Array.isArray(v)) for (let i = 0; i < v.length; i++) v[i] = thaw(v[i]); return v; } export function f(reply) { const rows = thaw(reply.rows); return rows.length; }',
    ),
    js(
      'function addFlag(to, x) { to.unshift(x); } export function main(args, quiet) { if (quiet) args = args.filter(Boolean); addFlag(args, "-v"); run(args); }',
    ),
    js('export function renderMarks(marks) { marks.sort((a, b) => a.at - b.at); return marks.join(); }'),
    js(
      'export function findLeaf(node, above) { above.push(node); if (node.isLeaf) return node; above.pop(); return null; }',
    ),
    js('export function f(spans) { spans = spans.sort((a, b) => a.at - b.at); return draw(spans); }'),
    js(
      'export class Inbox { by = new Map(); put(k, x) { const mails = this.by.get(k)?.mails || []; mails.push(x); this.by.set(k, { mails }); } }',
    ),
    js(
      'function deepCopy(v) { if (typeof v !== "object") return v; return [...v].map(deepCopy); } export function f(rows) { const own = deepCopy(rows); own.unshift(1); return own; }',
    ),
    js(
      'function order(xs, way) { if (way === "back") xs.reverse(); } export function Row(props) { order(props.cells, "forth"); return <p />; }',
    ),
    js(
      'function wrap(v) { let all = []; if (Array.isArray(v)) all = v; if (typeof v === "string") all[0] = v; return all; } export function Row(props) { return <p>{wrap(props.tags).length}</p>; }',
    ),
    js(
      'export function useTags() { const [form, setForm] = useState({ tags: [] }); return (x) => { form.tags.unshift(x); setForm({ ...form }); }; }',
    ),
    js('export function useNames() { return useContext(Names).sort(); }'),
    js('export function useOpen() { return useSelector((all) => all.tasks.filter(Boolean)).reverse(); }'),
    js(
      'export function scan({ node, faults = [] }) { faults.push(node.id); for (const kid of node.kids) scan({ node: kid, faults }); return { faults }; }',
    ),
    js('export function run(options) { return options.steps.sort((a, b) => a.rank - b.rank).map(String); }'),
    js(
      'export class Grid { line(at) { let line = this.lines[at]; if (!line) line = this.lines[at] = new Line(); return line; } cut(at) { const line = this.line(at); line.splice(0, 1); } }',
    ),
    component('add(x) { const { items } = this.state; items.unshift(x); this.setState({ x }); }'),
    js(
      'export function useSlides(node) { const slides = useMemo(() => [], []); useEffect(() => { slides.push(node); }); return slides; }',
    ),
    { code: 'export class C { render() { return this.names.sort().map(show); } }', js: true },
    {
      code: 'export function useOn() { const [on, setOn] = useState(new Set()); return (x) => setOn((old) => new Set(old.add(x))); }',
      js: true,
    },
    {
      code: 'const spare = [0, 0]; function put(out, x) { out[0] = x; return out; } export function f(x) { const v = put(spare, x); return v[0]; }',
      js: true,
    },
    { code: 'export function f(words) { return words.sort().reverse().join(); }', js: true },
    { code: 'export function formatArgs(args) { args.splice(1, 0, "bold"); }', js: true },
    {
      code: 'export class C { setDefaultKey(k) { const keys = this.defaultKeys; keys.push(k); use(keys.length); } }',
      js: true,
    },
    js(sortedProp),
    fn('const shown = on ? xs.filter(Boolean) : xs; shown.sort(); return shown;'),
    fn('return xs.reverse();'),
    js('export function f(xs, copy) { if (copy) xs = xs.slice(); xs.splice(0, 1); return xs.length; }'),
    js('export function f(o, n) { const ws = o.ws || []; while (ws.length < n) ws.push(1); return ws.join(); }'),
    js('export function f(v) { if (!Array.isArray(v)) v = [v]; const head = v.shift(); use(head, v); }'),
    js('export function f(db, x) { const all = db.all ?? []; all.push(x); Object.assign(db, { all }); }'),
    js('var NONE = null; export function f(on, k) { var seen = on ? {} : NONE; if (seen) seen[k] = 1; }'),
    js('export function f() { URL.revokeObjectURL = noop; }'),
    js('export function f(line) { const words = line.split(" "); return [words[0], words.splice(1)]; }'),
    js('export class C { tick() { for (const x of this.xs.slice()) x.age += 1; } }'),
    component('flip() { this.props.prefs.set("on", !this.props.prefs.get("on")); }'),
    component('add(x) { this.state.items.push(x); this.setState({ x }); }'),
    js('export function useRows() { const [rows] = useState([]); return rows.sort().join(); }'),
    'export function dropAt(keys: number[], values: string[], at: number) { keys.pop(); const last = values.pop()!; values[at] = last; }',
    js('export default { methods: { add(x) { this.settings.days.push(x); this.settings.days.sort(); } } };'),
    ...[
      'return [...xs].sort();',
      'return xs.filter(Boolean).reverse();',
      'xs = xs.slice(); return xs.reverse();',
      'const own = on ? [...xs] : []; own.push(1); return own;',
      'xs.sort();',
      'return xs.sort();',
      'for (const x of xs) if (x) return xs.shift();',
      'xs.push(1); return xs;',
      'options.tags.push("a");',
      'options.tags = options.tags.slice(); return options.tags.reverse();',
      'const last = xs.reverse()[0]; xs.reverse(); return last;',
      'const copy = { ...options, tags: [...options.tags] }; copy.tags.push("a"); return copy;',
      'const copy = structuredClone(options); copy.tags.push("a"); return copy;',
      'return Promise.resolve([1]).then((ys) => ys.reverse());',
    ].map(fn),
    ...weak.map((code) => code.replace(/[«»]/g, '')),
    'export function f(...xs: number[]) { return xs.reverse(); }',
    'export class C { xs = [1]; reverse() { return this.xs.reverse(); } }',
    'export function f(by: Map<string, number[]>) { const xs = by.get("a") ?? []; xs.push(1); by.set("a", xs); }',
    'const flip = (xs: number[]) => xs.reverse(); export const f = (ys: number[]) => flip([...ys]);',
    'class Query { sort() { return this; } } export const f = (query: Query) => query.sort().sort();',
    'const NAMES = ["a"]; export function add(name: string) { NAMES.push(name); }',
    js('export function f(node, found) { found = found || []; found.push(node); return found; }'),
    js('export function f(by, key, x) { var list = by[key] || (by[key] = []); list.push(x); }'),
    js('export function f(by, key) { var list = by[key] || []; list.splice(0, 1); }'),
    js('export function f(query) { return query.sort({ name: 1 }).exec(); }'),
    js('export function getNext(queue) { return queue.shift(); }'),
    js('var DEFAULTS = { a: 1 }; export function f(more) { return Object.assign({}, DEFAULTS, more); }'),
    js('var defaults = { a: 1 }; export function configure(more) { Object.assign(defaults, more); }'),
    component('leave() { this.props.history.push("/"); }'),
    component('add(x) { this.props.seen.current.unshift(x); }'),
    'const BLANK = { id: 0 }; function make(): any { const made: any = { ...BLANK }; made.rows = []; return made; } export function f() { make().rows.push(1); }',
    'export function findAndRemove(xs: number[], x: number) { const at = xs.indexOf(x); xs.splice(at, 1); return at; }',
    {
      code: 'export function plant(tree, names) { let level = tree.kids; for (const name of names) { let kid = level.find((k) => k.name === name); if (!kid) { kid = { name, kids: [] }; level.push(kid); } level = kid.kids; } }',
      js: true,
    },
    { code: 'export function upgrade(config) { config.rows = config.old.rows; config.rows.push(1); }', js: true },
    'export function run(job: { steps: number[] }) { const { steps } = job; while (steps.length) console.log(steps.shift()); }',
    "export function mark(row: { tags: string[] }) { const { tags } = row; if (!tags.includes('a')) tags.push('a'); return tags; }",
    'export class Pool { free: object[] = []; getOne() { return this.free.pop(); } }',
    "export function send(call: { heads: string[] }) { const { heads } = call; const has = heads.find(Boolean); if (!has) heads.push('a'); return heads; }",
  ],
  invalid: [
    ...each('framework', {
      ...component('add(x) { «this.state.items.push(x)»; this.setState({ x }); }'),
      strictness: 'strict',
    }),
    ...each('shallow', js('export function reduce(state, x) { «state.items.push(x)»; return { ...state }; }')),
    ...each('constant', js('function A() {} export const f = (more) => «_.extend(A.defaults, more)»;')),
    ...each('query', js('export class C { getAll() { const all = this.items; «all.push(this.root)»; return all; } }')),
    ...each('settings', js('export function run(opts) { const args = opts.args; «args.push("-v")»; spawn(args); }')),
    ...each(
      'scratch',
      js('export function lookUp(tree, keys) { while (keys.length) tree = tree[«keys.shift()»]; return tree; }'),
    ),
    rewriting('flips', fn('return «xs.reverse()».join();'), 'decision', 'xs.slice().reverse()'),
    rewriting('asCopy', fn('const ranked = «xs.sort()»; return ranked[0];'), 'decision', 'xs.slice().sort()'),
    rewriting(
      'constant',
      js('var defaults = { a: 1 }; export function f(more) { return «Object.assign(defaults, more)»; }'),
      'decision',
      'Object.assign({}, defaults, more)',
    ),
    {
      code: fn('const tags = options.tags; «tags.unshift("a")»; tags.push("z"); return tags.join();'),
      messageId: 'settings',
      message: '`options.tags`',
      rewrites: [
        ['decision', fn('const tags = options.tags.slice(); tags.unshift("a"); tags.push("z"); return tags.join();')],
      ],
    },
    ...each('asCopy', ...weak.map((code) => ({ code, strictness: 'strict' as const }))),
    ...each(
      'flips',
      'export class C { xs = [1]; run() { for (const x of «this.xs.reverse()») console.log(x); } }',
      'export class C { xs = [1]; all() { return this.xs; } last() { return «this.all().reverse()»[0]; } }',
      'export const f = (rows: { cells: string[] }[]) => rows.map((row) => «row.cells.reverse()».join());',
      'const flip = (xs: number[]) => xs.reverse(); export const f = (ys: number[]) => «flip(ys)»[0];',
      js('import _ from "lodash"; export const f = (xs) => «_.reverse(xs)»[0];'),
    ),
    ...each(
      'asCopy',
      js('import { pull } from "lodash"; export function f(xs, x) { const rest = «pull(xs, x)»; return rest.length; }'),
      js(
        'function double(p) { p[0] *= 2; return p; } export function f(point) { const far = «double(point)»; return far[0]; }',
      ),
    ),
    ...each(
      'framework',
      component('add(x) { const { items } = this.state; «items.push(x)»; this.forceUpdate(); }'),
      js(
        'function order(xs, way) { if (way === "back") xs.reverse(); } export function Row(props) { \u00aborder(props.cells, "back")\u00bb; return <p />; }',
      ),
      component('rows() { «this.props.rows.reverse()»; }'),
      js('export function List({ rows, by }) { return <ul>{«rows.sort((a, b) => a[by] - b[by])».map(String)}</ul>; }'),
      { ...js(sortedProp), strictness: 'strict' },
      js(
        'export function useRows() { const [rows, setRows] = useState([]); return (i) => { «rows.splice(i, 1)»; setRows(rows); }; }',
      ),
      js('export const useTop = () => useSelector((all) => «all.scores.sort()»[0]);'),
    ),
    ...each(
      'constant',
      'const BASE = ["-v"]; export function f(on: boolean) { const args = on ? BASE : [...BASE, "-q"]; «args.push("x")»; return args; }',
      js('var DEFAULTS = { a: 1 }; export function f(a) { var own = DEFAULTS; «own.a = a»; return own; }'),
      js(
        '(function () { var defaults = { a: 1 }; window.f = function (more) { this.all = «$.extend(true, defaults, more)»; }; })();',
      ),
      {
        code: 'import { days } from "./days"; export const f = () => «days.reverse()»[0];',
        files: { 'days.ts': 'export const days = ["Mon", "Tue"];' },
      },
    ),
    ...each(
      'mixed',
      fn('const shown = on ? xs.filter(Boolean) : xs; «shown.sort((a, b) => (on ? a - b : b - a))»; return shown;'),
      js('export function f(entry) { const names = entry.names || []; «names.push("a")»; return names.join(); }'),
      js(
        'const wrap = (x) => (Array.isArray(x) ? x : [x]); export function f(v) { const ids = wrap(v.id); «ids.push(1)»; return ids.length; }',
      ),
    ),
    ...each('tail', js('export function f(step) { return run(step.call[0], «step.call.splice(1)»); }')),
    ...each(
      'grows',
      js(
        'export const room = (() => { var guests = []; return { all() { var list = guests; «list.push(host)»; return list; } }; })();',
      ),
    ),
    ...each(
      'elements',
      js(
        'export class C { toText() { const own = [...this.dots]; for (const dot of own) «dot.x = 1 - dot.x»; return own.join(); } }',
      ),
    ),
    ...each(
      'shallow',
      js(
        'const defaults = { tags: [] }; export function f(o) { const all = { ...defaults, ...o }; «all.tags.push("a")»; return all; }',
      ),
      js(
        'const defaults = { tags: [] }; export class C { constructor(o) { this.o = { ...defaults, ...o }; } add(x) { «this.o.tags.push(x)»; } }',
      ),
    ),
    ...each('constant', js('const SIZES = [1]; export class C { sizes = SIZES; add(x) { «this.sizes.push(x)»; } }')),
    ...each('incidental', {
      code: 'export function middle(xs: string[]) { «xs.sort()»; return xs[xs.length >> 1]; }',
    }),
    ...each('scratch', fn('const pages = []; while (xs.length > 0) pages.push(«xs.splice(0, 9)»); return pages;')),
    ...each(
      'asCopy',
      'export class C { xs = [""]; get first() { return «this.xs.sort()»[0]; } }',
      js('export default { computed: { top() { return «this.rows.sort()»; } } };'),
      js('export const top = memoizeOne((table) => «table.rows.sort()»[0]);'),
    ),
    ...each('framework', js('export default { props: ["rows"], methods: { drop(i) { «this.rows.splice(i, 1)»; } } };')),
    ...each('shallow', fn('const copy = { ...options }; «copy.tags.push("a")»; return copy;')),
    ...each('query', 'export function isEqual(a: number[], b: number[]) { «a.sort()»; return a.join() === b.join(); }'),
    ...each(
      'settings',
      js(
        'const order = (xs) => xs.sort(); export function Grid(config) { this.sizes = config.sizes; «order(this.sizes)»; }',
      ),
    ),
    ...each(
      'scratch',
      js('export function f(action) { const { path } = action; const head = «path.shift()»; return [head, path]; }'),
      js(
        'function draw(ps) { const p = ps.shift(); return p + ps.join(); } export class C { path() { return «draw(this.points)»; } }',
      ),
    ),
    {
      code: 'export function useOn() { const [on, setOn] = useState(new Set()); return (x) => { «on.add(x)»; setOn(on); }; }',
      js: true,
      messageId: 'sameState',
    },
    {
      code: 'export function useOn() { const [on, setOn] = useState(new Map()); return (x) => setOn((old) => «old.set(x, 1)»); }',
      js: true,
      messageId: 'sameState',
    },
    {
      code: 'export function useLog() { const [log, setLog] = useState([]); return (x) => setLog((old) => { «old.push(x)»; return old; }); }',
      js: true,
      messageId: 'sameState',
    },
    {
      code: 'export function getAll(o) { const all = o.list; «all.push(o.extra)»; return all; }',
      js: true,
      messageId: 'query',
    },
    {
      code: 'export class Trail { steps: string[] = []; get newest() { return «this.steps.pop()»; } }',
      messageId: 'query',
    },
    { code: 'export class Trail { steps: string[] = []; peek() { return «this.steps.pop()»; } }', messageId: 'query' },
    {
      code: "export function line({ flags }: { flags: string[] }) { «flags.unshift('-q')»; console.log(...flags); }",
      messageId: 'extends',
    },
    {
      code: 'export function row(post: { id: string; tags: string[] }) { const all = post.tags; «all.push(post.id)»; return { all }; }',
      messageId: 'extends',
    },
    {
      code: 'export function close(menu: { rows: string[] }) { const list = menu.rows; «list.reverse()»; for (const row of list) console.log(row); }',
      messageId: 'flips',
    },
    {
      code: "import { ref, computed } from 'vue'; export function use() { const own = ref([]); return computed(() => «own.value.reverse()»); }",
      js: true,
      messageId: 'flips',
    },
    {
      code: 'interface N { kids: N[] } export function visit(root: N) { const queue = root.kids; while (queue.length) console.log(«queue.shift()»); }',
      messageId: 'scratch',
    },
    {
      code: "const NONE: string[] = []; export function f(given?: string[]) { const list = given?.slice() ?? NONE; «list.push('a')»; }",
      messageId: 'constant',
    },
    {
      code: 'const EMPTY: number[] = []; export class Cart { items = EMPTY; add(x: number) { «this.items.push(x)»; } }',
      messageId: 'constant',
    },
  ],
});
