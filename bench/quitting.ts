// From C-g to "Quit" on the screen, while a command is busy.
import { setTimeout as sleep } from 'node:timers/promises';
import { control } from '../test/e2e/editor';
import { type Benchmark, type Group } from './measure';
import { TimedEditor } from './timed-editor';

const BUSY_MS = 300;

const ENDLESS_WORK = {
  'a Lisp loop': '(while t)',
  'a regexp': `(string-match "\\\\(a*\\\\)*\\\\1b" (make-string 60 ?a))`,
  sorting: `(let ((items (mapcar #'random (make-list 200000 1000000)))) (while t (sort (copy-sequence items) #'<)))`,
  'a process': '(call-process "sleep" nil nil nil "60")',
};

const quit = (name: string, work: string): Benchmark => ({
  name: `C-g in ${name}`,
  rounds: 1,
  sample(contender) {
    const setup = `(global-set-key "w" (lambda () (interactive) ${work}))`;
    return TimedEditor.run(contender, { file: ['empty.txt', ''], setup }, async (editor) => {
      editor.send('w');
      await sleep(BUSY_MS);
      return { amount: (await editor.time(control('g'), () => editor.screen.includes('Quit'))).milliseconds };
    });
  },
});

export const quitting: Group = {
  name: 'quitting',
  benchmarks: () => Object.entries(ENDLESS_WORK).map(([name, work]) => quit(name, work)),
};
