import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll } from 'vitest';
import { testFivePatterns, tools } from './five-patterns.js';
import { checkout, installInto, succeed, temporaryFolder } from './installed-package.js';

const folder = temporaryFolder();
const project = path.join(folder, 'app');

// A repository of the work tree as it is now, without dist/: the install must build it.
beforeAll(() => {
  const repository = path.join(folder, 'repository');
  const files = succeed(checkout, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name !== '' && fs.existsSync(path.join(checkout, name)))) {
    fs.cpSync(path.join(checkout, file), path.join(repository, file));
  }
  succeed(repository, 'git', 'init', '-q');
  succeed(repository, 'git', 'add', '.');
  succeed(repository, 'git', 'commit', '-qm', 'Snapshot');
  installInto(project, `git+${pathToFileURL(repository).href}`, tools);
}, 600_000);
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

testFivePatterns(project);
