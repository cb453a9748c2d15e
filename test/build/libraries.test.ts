import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const libraries = readdirSync('lisp', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.el'))
  .map((path) => ({ path, text: readFileSync(`lisp/${path}`, 'utf8') }));

test('every function and variable that the libraries name exists, once, and is loaded when it is used', () => {
  expect(readFileSync('dist/name-problems.txt', 'utf8')).toBe('');
});

test('each library provides its own name, by which it is loaded on demand', () => {
  const nameOf = (path) => /([^/]*)\.el$/.exec(path)[1];
  const silent = libraries.filter(({ path, text }) => !text.includes(`(provide '${nameOf(path)})`));
  expect(silent.map(({ path }) => path).filter((path) => !path.endsWith('-theme.el'))).toEqual([]);
});

test('the editor reports the version of the package', () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(readFileSync('lisp/startup/version.el', 'utf8')).toContain(`(defconst tsemacs-version "${version}"`);
});
