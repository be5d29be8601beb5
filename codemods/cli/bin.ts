import { absolute } from '../../rules/compiler/loading/paths.js';
import { main } from './main.js';

const { argv, env, stdout, stderr } = process;
// A reader such as `head` may leave early.
stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  stderr.write(`error the output could not be written: ${error.message}\n`);
  process.exit(2);
});

void main(argv.slice(2), { cwd: absolute(), env, stdout, stderr }).then((code) => (process.exitCode = code));
