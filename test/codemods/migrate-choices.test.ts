import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { main } from '../../codemods/cli/main.js';
import { picked, picking } from './choice-rule.js';
import { sandbox } from './sandbox.js';

describe('--accept', () => {
  it.each([
    [['pick-one=low'], 'min min pick'],
    [['pick-one'], 'max min max'],
    [['pick-one', 'collection-contracts/pick-one=low'], 'min min max'],
    [['pick-one=high,pick-one=low'], 'max max max'],
  ])('applies %j wherever it is offered', async (choices, expected) => {
    const { run, read } = sandbox(picking('high low', 'low high', 'high'));
    const flags = choices.flatMap((choice) => ['--accept', choice]);
    expect((await run('migrate', ...flags)).stdout).toMatch(/^Accepted\n {2}a\.ts:3[^]* 0 repaired, \d accepted/);
    expect(picked(read('a.ts'))).toBe(expected);
  });

  it.each([
    ['pick-one=middle', 'no choice "middle". Its choices are high, low, text.'],
    ['pick-one=', 'no choice ""'],
    ['pick-one=constructor', 'no choice "constructor"'],
    ['pick-two', 'unknown rule "pick-two"'],
  ])('refuses %s before any file changes', async (choice, message) => {
    const { run, read } = sandbox(picking('high'));
    const { code, stderr } = await run('migrate', '--accept', 'pick-one', '--accept', choice);
    expect([code, picked(read('a.ts'))]).toEqual([2, 'pick']);
    expect(stderr).toContain(message);
  });

  it('takes back a choice that fails the type check', async () => {
    const { run, read } = sandbox(picking('text', 'high'));
    expect((await run('migrate', '--accept', 'pick-one')).stdout).toContain('0 left for a decision, 1 taken back');
    expect(picked(read('a.ts'))).toBe('pick max');
  });

  it('is shown for each choice, and ends the summary for the largest group', async () => {
    const files = picking('high low', 'low', 'text');
    const { run, read } = sandbox({ ...files, 'a.ts': '', "it's.ts": files['a.ts'] });
    const { stdout } = await run('migrate', "it's.ts", '--dry-run', '--preset', 'strict', '--report', 'out.md');
    expect(stdout).toContain('→ Take the high one  --accept pick-one=high\n');
    expect(stdout.split('\n').slice(-3)).toEqual([
      expect.stringContaining('(2 findings)'),
      String.raw`  npx collection-contracts migrate 'it'\''s.ts' --preset strict --accept pick-one=low`,
      '',
    ]);
    expect(read('out.md')).toContain('- Option: Take the low one (`--accept pick-one=low`)');
  });
});

it('writes plain JavaScript with --no-library, and says where there is none', async () => {
  const { run, read } = sandbox(picking('high', 'low'));
  const { stdout } = await run('migrate', '--no-library', '--accept', 'pick-one');
  expect(picked(read('a.ts'))).toBe('[ pick');
  expect(read('a.ts')).not.toContain('import');
  expect(stdout).toContain('no form without the library');
});

describe('--interactive', () => {
  async function answering(cwd: string, replies: string[], ...flags: string[]) {
    let output = '';
    const stream = { isTTY: true, write: (text: string) => (output += text) };
    const stdin = Object.assign(Readable.from(replies.map((reply) => `${reply}\n`)), { isTTY: true });
    const terminal = { cwd, env: { TERM: 'dumb' }, stdin, stdout: stream, stderr: stream };
    return { code: await main(['migrate', '--interactive', ...flags], terminal), output };
  }

  it('points to --accept where there is no terminal', async () => {
    const { run } = sandbox(picking('high'));
    expect(await run('migrate', '--interactive')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--accept'),
    });
  });

  it.each([
    [['2', 's', 'y', 'n'], 'min pick min pick'],
    [['a2', 's'], 'min min min pick'],
    [['', '9', 'what', 'i', '', '1', 'q', '1'], 'max pick pick pick'],
    [['1'], 'max pick pick pick'],
  ])('follows the replies %j', async (replies, expected) => {
    const { root, read } = sandbox(picking('high low', 'high low', 'low high', 'high'));
    expect((await answering(root, replies)).code).toBe(0);
    expect(picked(read('a.ts'))).toBe(expected);
  });

  it('ignores with a reason, also where there is no rewrite', async () => {
    const { root, read } = sandbox(picking('', 'high'));
    const { output } = await answering(root, ['i', 'either */ will do', '1']);
    expect(output).toContain('1 accepted, 1 ignored, 0 left');
    expect(read('a.ts')).toContain('// collection-contracts-ignore pick-one -- either * / will do\nexport const a0');
  });

  it('type-checks the answers, and reports them with what was applied before', async () => {
    const { root, read } = sandbox(picking('text', 'low', 'high'));
    const { output } = await answering(root, ['1', '1'], '--accept', 'pick-one=high');
    expect(picked(read('a.ts'))).toBe('pick min max');
    expect(output).toMatch(/Accepted\n {2}a\.ts:4[^]*a\.ts:5[^]*Taken back\n {2}a\.ts:3[^]*1 file changed/);
  });

  it('only prints the diff with --dry-run', async () => {
    const { root, read } = sandbox(picking('low', 'high'));
    const { output } = await answering(root, ['1'], '--dry-run', '--accept', 'pick-one=high');
    expect(output).toMatch(/\+\+\+ b\/a\.ts[^]*\+import \{ max, min \}/);
    expect(picked(read('a.ts'))).toBe('pick pick');
  });

  const moduleAt = (relative: string) => JSON.stringify(new URL(relative, import.meta.url).href);
  const inTerminal = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';

  it.skipIf(process.platform === 'win32').each([
    ['q', 'q\r', 0],
    ['Ctrl-C', '\x03', 130],
  ])('keeps the answers after %s in a pseudo-terminal', { timeout: 120_000 }, async (_, key, code) => {
    const { root, read } = sandbox(picking('high low', 'high'));
    const command = `await import(${moduleAt('choice-rule.ts')}); await import(${moduleAt('../../codemods/cli/bin.ts')});`;
    const loader = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
    const node = [process.execPath, '--import', loader, '--input-type=module', '-e', command, 'bin'];
    const child = spawn('python3', ['-c', inTerminal, ...node, 'migrate', '--interactive'], {
      cwd: root,
      env: { ...process.env, NO_COLOR: '1' },
    });
    onTestFinished(() => void child.kill());
    const keys = ['2\r', key];
    let [output, sent] = ['', 0];
    child.stdout.setEncoding('utf8').on('data', (text) => {
      output += text;
      if (output.split('[q]uit').length - 1 > sent) child.stdin.write(keys[sent++]);
    });
    expect(await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject)), output).toBe(code);
    expect(output).toMatch(
      /> 1 \| export const a0[^]*Nobody knows[^]*\+.*= max\([^]*\+.*= min\([^]*1 accepted, 1 left/,
    );
    expect(picked(read('a.ts'))).toBe('min pick');
  });
});
