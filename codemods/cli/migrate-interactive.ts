import { createInterface } from 'node:readline';
import { relative } from '../../rules/compiler/loading/paths.js';
import { applyEdits } from '../../rules/rewrites/edits.js';
import type { Answer, MigratedFile, Option, Outcome } from '../engine/rewriting/outcomes.js';
import { hunksOf } from './formats/diff.js';
import { acceptFlag } from './formats/migration-summary.js';
import { coloursOf, printable, type Terminal } from './terminal.js';

interface Question extends Outcome {
  readonly options: readonly Option[];
  readonly file: MigratedFile;
}

/** The next line that the user enters, or `undefined` once there will be none. */
type Prompt = (text: string) => Promise<string | undefined>;

type Reply = 'skip' | 'quit' | { readonly reason: string } | { readonly option: number; readonly isForAll: boolean };

const choiceKeys = `1, 2, …    take that choice; y takes the first
a1, a2, …  take it here and for all later findings of this kind; a takes the first
`;
const otherKeys = `s          skip this finding; so does n
i          ignore it from now on, by a comment with your reason
q          quit, and apply the answers so far; so does Ctrl-C
`;

/** Asks about each finding that is left, until `stop` or the end of the input. Returns the answers of each file. */
export async function askAbout(
  files: readonly MigratedFile[],
  terminal: Terminal,
  input: NodeJS.ReadableStream,
  stop: AbortSignal,
): Promise<Map<string, Answer[]>> {
  const questions = files.flatMap((file) =>
    file.outcomes.flatMap(({ options, ...outcome }) => (options ? [{ ...outcome, options, file }] : [])),
  );
  // The terminal's own line editing serves, and Ctrl-C stays a signal.
  const reader = createInterface({ input, terminal: false, signal: stop });
  const lines = reader[Symbol.asyncIterator]();
  const prompt: Prompt = async (text) => {
    terminal.stdout.write(coloursOf(terminal.stdout, terminal).bold(text));
    const line = await lines.next();
    return line.done || stop.aborted ? undefined : line.value.trim();
  };

  const answers = new Map<string, Answer[]>();
  const taken: { file: MigratedFile; option: Option }[] = [];
  const standing = new Set<string>();
  for (const [index, question] of questions.entries()) {
    const { file, rule, position, finding, options } = question;
    const isRewritten = taken.some(
      (earlier) =>
        earlier.file === file && earlier.option.edits.some(({ start, end }) => start <= position && position < end),
    );
    if (isRewritten) continue;
    const known = options.findIndex((option) => standing.has(kindOf(rule, option)));
    if (known < 0) terminal.stdout.write(describe(question, `${index + 1}/${questions.length}`, terminal));
    const reply = known < 0 ? await replyTo(question, prompt, terminal) : { option: known, isForAll: false };
    if (reply === 'quit') break;
    if (reply === 'skip') continue;
    if ('option' in reply) {
      taken.push({ file, option: options[reply.option] });
      if (reply.isForAll) standing.add(kindOf(rule, options[reply.option]));
    }
    const answer = { rule, position, finding, reply: 'option' in reply ? reply.option : reply };
    answers.set(file.file, [...(answers.get(file.file) ?? []), answer]);
  }
  reader.close();
  if (questions.length > 0) terminal.stdout.write('\n');
  return answers;
}

function kindOf(rule: string, { choice, description }: Option): string {
  return `${rule} ${choice ?? description}`;
}

async function replyTo({ options }: Question, prompt: Prompt, { stdout }: Terminal): Promise<Reply> {
  const numbers = options.map((_, index) => index + 1).join(',');
  const take = options.length > 0 ? `Take [${numbers}], take for [a]ll of this kind, ` : '';
  for (;;) {
    const key = (await prompt(`${take}[s]kip, [i]gnore, [q]uit, [?] `))?.toLowerCase();
    if (key === undefined || key === 'q') return 'quit';
    if (key === 's' || key === 'n') return 'skip';
    if (key === 'i') {
      const reason = await prompt('Why is the code right? (an empty line goes back) ');
      if (reason === undefined) return 'quit';
      if (/[^\s*]/.test(reason)) return { reason: printable(reason) };
      continue;
    }
    const option = /^(y|a|a? ?[1-9]\d*)$/.test(key) ? Number(key.replace(/\D/g, '') || 1) - 1 : Infinity;
    if (option < options.length) return { option, isForAll: key.startsWith('a') };
    stdout.write((options.length > 0 ? choiceKeys : '') + otherKeys);
  }
}

function describe({ file, line, rule, finding, reason, options }: Question, count: string, terminal: Terminal): string {
  const { bold, dim } = coloursOf(terminal.stdout, terminal);
  const first = Math.max(1, line - 2);
  const code = file.after
    .split(/\r\n?|[\n\u2028\u2029]/)
    .slice(first - 1, line + 2)
    .map((text, index) => {
      const gutter = `${first + index === line ? '>' : ' '} ${String(first + index).padStart(String(line + 2).length)} |`;
      return `${dim(gutter)} ${printable(text)}`;
    });
  return [
    '',
    `${bold(printable(`${relative(terminal.cwd, file.file)}:${line}`))}  ${rule}  ${dim(`(${count})`)}`,
    ...code,
    printable(finding),
    dim(printable(reason ?? '')),
    ...options.flatMap(({ choice, description, edits }, index) => [
      '',
      `${bold(`${index + 1}. ${printable(description)}`)}  ${dim(acceptFlag({ rule, choice }))}`,
      ...hunksOf(file.after, applyEdits(file.after, edits), 1, terminal),
    ]),
    '',
    '',
  ].join('\n');
}
