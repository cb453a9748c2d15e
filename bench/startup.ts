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
        execFileSync(command[0], [...command.slice(1), '-Q', '--batch', '--eval', 't'], {
          env: cleanEnvironment(scratch),
        });
        return { amount: performance.now() - start };
      },
    },
    {
      name: 'first paint',
      rounds: ROUNDS,
      async sample({ command }) {
        // Under an xterm's name, GNU Emacs would first wait for answers to its queries.
        const editor = new Editor({
          env: { TERM: 'tmux-256color' },
          command: [...command, '-Q', '-nw', 'a.txt'],
          files: { 'a.txt': 'first words\n' },
        });
        const start = performance.now();
        await editor.shows('first words');
        const milliseconds = performance.now() - start;
        editor.close();
        return { amount: milliseconds };
      },
    },
  ],
};
