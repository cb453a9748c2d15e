// From a key to its effect on the screen, through a pseudo-terminal.
import { control } from '../test/e2e/editor';
import { type Benchmark, type Contender, type Group, percentile, type Sample } from './measure';
import { type Response, type Session, TimedEditor } from './timed-editor';

const CODE_LINES = 10_000;
const TYPED_KEYS = 400;
/** GNU Emacs can take seconds for each key in the hard cases. */
const FEW_KEYS = 7;
const PROSE_LINE = 'the quick brown fox jumps over the lazy dog 01234\n';

const definition = (n: number): string => `(defun function-${n} (items &optional limit)
  "Return the ITEMS that are under LIMIT, or \`nil'."
  ;; The default is ${n}.
  (let ((bound (or limit ${n})))
    (when items (seq-filter (lambda (item) (< item bound)) items))))
`;

const CODE = `${Array.from({ length: CODE_LINES / 5 }, (_, n) => definition(n)).join('')};; The end.\n`;

export const SMALL_FILE: Session = { file: ['small.txt', PROSE_LINE.repeat(100)], setup: '(goto-char (point-max))' };

export const longLine = (megabytes: number): Session => ({
  file: ['line.txt', `${PROSE_LINE.replace('\n', ' ').repeat(megabytes * 20_000)}x`],
  setup: '(goto-char (point-max))',
});

/** Five on each line, with point in the middle of them. */
export const MANY_OVERLAYS: Session = {
  file: ['overlays.txt', PROSE_LINE.repeat(20_000)],
  setup: `(dotimes (i 100000) (overlay-put (make-overlay (+ 1 (* i 10)) (+ 6 (* i 10))) 'face 'bold))
    (goto-char 500001)`,
};

const timesOf = (responses: Response[]): number[] => responses.map(({ milliseconds }) => milliseconds);

/** The median time of COUNT letters typed in SESSION. */
export async function medianKey(contender: Contender, session: Session, count: number): Promise<Sample> {
  const responses = await TimedEditor.run(contender, session, (editor) => editor.type('letters', count));
  return { amount: percentile(timesOf(responses), 0.5) };
}

/** Three views of one session, which starts with the first key after start-up. */
function typingRows(): Benchmark[] {
  const sessions = new Map<Contender, Response[]>();
  const row = (name: string, unit: string, summary: (responses: Response[]) => number): Benchmark => ({
    name,
    unit,
    isOutsideMean: unit !== 'ms',
    rounds: 1,
    async sample(contender) {
      const session: Session = { file: ['code.el', CODE], setup: '(forward-line 5) (open-line 1)' };
      const type = (editor: TimedEditor): Promise<Response[]> =>
        editor.type('setq some-variable another-variable and-a-third-one\r', TYPED_KEYS);
      if (!sessions.has(contender)) sessions.set(contender, await TimedEditor.run(contender, session, type));
      return { amount: summary(sessions.get(contender)!) };
    },
  });
  return [
    row('key to screen, median', 'ms', (responses) => percentile(timesOf(responses), 0.5)),
    row('key to screen, 99th percentile', 'ms', (responses) => percentile(timesOf(responses), 0.99)),
    row('key to screen, bytes written', 'B', (responses) =>
      percentile(
        responses.map(({ bytes }) => bytes),
        0.5,
      ),
    ),
  ];
}

async function pageToEnd(editor: TimedEditor): Promise<Sample> {
  const lastDefinition = (): string | undefined => editor.screen.match(/function-\d+/g)?.at(-1);
  let amount = 0;
  let pages = 0;
  for (; !editor.screen.includes(';; The end.'); pages++) {
    const before = lastDefinition();
    // Both editors put the cursor back in the top row when the page is complete.
    const isShown = (): boolean => lastDefinition() !== before && editor.terminal.buffer.active.cursorY < 4;
    amount += (await editor.time(control('v'), isShown)).milliseconds;
  }
  return { amount, result: `${pages} pages` };
}

async function paste(editor: TimedEditor): Promise<Sample> {
  const text = `${PROSE_LINE.repeat(20_000)}All pasted.`.replaceAll('\n', '\r');
  const { milliseconds } = await editor.time(`\x1b[200~${text}\x1b[201~`, () => editor.screen.includes('All pasted.'));
  return { amount: milliseconds };
}

export const terminal: Group = {
  name: 'terminal',
  benchmarks: () => [
    ...typingRows(),
    {
      name: 'paging 10,000 highlighted lines',
      rounds: 1,
      sample: (contender) => TimedEditor.run(contender, { file: ['code.el', CODE] }, pageToEnd),
    },
    { name: 'pasting 1 MB', rounds: 1, sample: (contender) => TimedEditor.run(contender, SMALL_FILE, paste) },
    {
      name: 'keys at the end of a 1 MB line',
      rounds: 1,
      sample: (contender) => medianKey(contender, longLine(1), FEW_KEYS),
    },
    {
      name: 'keys among 100,000 overlays',
      rounds: 1,
      sample: (contender) => medianKey(contender, MANY_OVERLAYS, FEW_KEYS),
    },
  ],
};
