import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from './support.js';

test('the packed files run by themselves, examples included', () => {
  const cwd = folderWith({});
  const run = (program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8' });
  const packed = run('npm', 'pack', process.cwd(), '--silent', '--ignore-scripts').trim();
  run('tar', 'xf', packed);
  const launcher = join(cwd, 'package/bin/lrstep.js');
  expect(run(process.execPath, launcher, 'check', 'json')).toContain('no conflicts');
  expect(
    run(process.execPath, launcher, 'calculator', '1 + 2', '--lexer', 'calculator.l'),
  ).toContain('Accepted');
});
