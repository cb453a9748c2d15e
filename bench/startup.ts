// From starting the process to its end in batch, and to the first paint of a file in a terminal.
import { execFileSync } from 'node:child_process';
import { Editor } from '../test/e2e/editor';
import { cleanEnvironment, type Group } from './measure';

const ROUNDS = 15;

export const startup: Group = {
  name: 'startup',
  benchmarks: (scratch) => [
    {
      name: 'batch start',
      rounds: ROUNDS,
      sample({ command }) {
        const start = performance.now();
        execFileSync(command[0], [...command.slice(1), '-Q', '--batch', '--eval', 't'], { env: cleanEnvironment(scratch) });
        return { milliseconds: performance.now() - start };
      },
    },
    {
      name: 'first paint',
      rounds: ROUNDS,
      async sample({ command }) {
        const editor = new Editor({ command: [...command, '-Q', '-nw', 'a.txt'], files: { 'a.txt': 'first words\n' } });
        const start = performance.now();
        // GNU Emacs waits for the terminal's answers to its queries.
        editor.terminal.onData((reply) => editor.send(reply));
        await editor.shows('first words');
        const milliseconds = performance.now() - start;
        editor.close();
        return { milliseconds };
      },
    },
  ],
};
