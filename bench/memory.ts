// The resident memory of tsemacs, against what it should stay near.
import { control } from '../test/e2e/editor';
import { type Benchmark, type Group, TSEMACS } from './measure';
import { SMALL_FILE } from './terminal';
import { type Session, TimedEditor } from './timed-editor';

const MEGABYTE = 1 << 20;
const BUDGET_AFTER_START_MB = 100;
const FILE_MB = 100;
/** Ten commands that leave the text as it was. */
const COMMANDS = `ab${['b', 'f', 'a', 'k', 'p', 'n'].map(control).join('')}\r\x7f`;
const COMMANDS_AT_A_TIME = 1000;

const residentIn = (session: Session): Promise<number> =>
  TimedEditor.run(TSEMACS, session, async (editor) => editor.residentMegabytes);

function residentAfter(commands: number): Promise<number> {
  const setup = `${SMALL_FILE.setup} (let ((count 0))
    (global-set-key "#" (lambda () (interactive) (message "Batch %d." (setq count (1+ count))))))`;
  return TimedEditor.run(TSEMACS, { ...SMALL_FILE, setup }, async (editor) => {
    for (let batch = 1; batch <= commands / COMMANDS_AT_A_TIME; batch++) {
      const keys = `${COMMANDS.repeat(COMMANDS_AT_A_TIME / COMMANDS.length)}#`;
      await editor.time(keys, () => editor.screen.includes(`Batch ${batch}.`));
    }
    return editor.residentMegabytes;
  });
}

async function residentForFile(line: string): Promise<number> {
  const text = line.repeat((FILE_MB * MEGABYTE) / Buffer.byteLength(line));
  const setup = '(goto-char (point-max)) (insert (format "%d" (line-number-at-pos)))';
  return (await residentIn({ file: ['large.txt', text], setup })) - (await residentIn(SMALL_FILE));
}

const row = (name: string, measure: () => Promise<number>, against: () => number | Promise<number>): Benchmark => ({
  name,
  unit: 'MB',
  rounds: 1,
  sample: async () => ({ amount: await measure() }),
  baseline: async () => ({ amount: await against() }),
});

export const memory: Group = {
  name: 'memory',
  columns: ['resident', 'against'],
  benchmarks: () => [
    row(
      'after start, against its budget',
      () => residentIn(SMALL_FILE),
      () => BUDGET_AFTER_START_MB,
    ),
    row(
      'after 100,000 commands, against 20,000',
      () => residentAfter(100_000),
      () => residentAfter(20_000),
    ),
    row(
      'an ascii buffer, against its file',
      () => residentForFile('a line of plain text in a large file\n'),
      () => FILE_MB,
    ),
    row(
      'a mixed buffer, against its file',
      () => residentForFile('a line of Grüße and 世界 in a large file\n'),
      () => FILE_MB,
    ),
  ],
};
