import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { control, type Editor, TSEMACS } from './editor';
import { editing } from './fixtures';

const client = ({ env, home }: Editor, ...args: string[]): Promise<{ stdout: string }> =>
  promisify(execFile)(process.execPath, [TSEMACS, '--client', ...args], { env, cwd: home });

test('a client waits until its file is done', { timeout: 60_000 }, async () => {
  const name = '-odd & name.txt';
  const editor = await editing('(server-start)', { files: { [name]: 'one\ntwo\n' } });
  expect(statSync(editor.path(`tsemacs${process.geteuid!()}`)).mode & 0o777).toBe(0o700);
  const finished = client(editor, '+2:2', '--', name);
  await editor.shows('one\ntwo');
  editor.send('!', control('x'), control('s'), control('x'), '#');
  await finished;
  expect(editor.read(name)).toBe('one\nt!wo\n');

  expect((await client(editor, '--eval', '(list 1 "a b")')).stdout).toBe('(1 "a b")\n');
  await expect(client(editor, '--eval', '(error "No good")')).rejects.toThrow('No good');
  await expect(client(editor, '-s', 'absent', 'file')).rejects.toThrow('no editor is listening');
});
