// An editor on a terminal that runs cases with driver.el, and is started again when one hangs or kills it.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Editor } from '../../test/e2e/editor';
import type { Case, Outcome } from './kind';

export const SCREEN = { width: 40, height: 16 };
const REPORT_OSC = 7777;
/** Stands for the tag of a report when the editor has exited. */
const EXITED = 'X';
const START_LIMIT_MS = 60_000;
const STEP_LIMIT_MS = 8000;
const GNU_MEMORY_KB = 1_500_000;
const ARGUMENTS = [
  '-nw',
  '--no-site-file',
  '--no-splash',
  '-l',
  resolve('scripts/compare/driver.el'),
  '-f',
  'compare-serve',
];
/** GNU would otherwise compile its libraries in the background, into a home that is thrown away. */
const INIT_FILE = '(setq native-comp-deferred-compilation nil native-comp-jit-compilation nil)';

export const TSEMACS = [process.execPath, resolve('bin/tsemacs.cjs')];
export const GNU = ['sh', '-c', `ulimit -v ${GNU_MEMORY_KB}; exec emacs "$@"`, 'emacs'];
/** The last report of a case that hung the editor or killed it. */
export const NO_ANSWER = 'no answer';

/** The rows, each followed by the columns that have a background, and the cursor. */
function pictureOf({ terminal, rows }: Editor): string {
  const { active } = terminal.buffer;
  const cell = active.getNullCell();
  const lines = rows.map((text, y) => {
    const line = active.getLine(active.baseY + y)!;
    let mask = '';
    for (let x = 0; x < terminal.cols; x++) mask += line.getCell(x, cell)!.isBgDefault() ? ' ' : '#';
    return text + [...mask.matchAll(/#+/g)].map((run) => ` «${run.index}+${run[0].length}»`).join('');
  });
  return `cursor ${active.cursorY},${active.cursorX}\n${lines.join('\n').trimEnd()}`;
}

export class Session {
  private editor: Editor | null = null;
  private outcomes: Outcome[] = [];
  private reports: string[] = [];
  private onReport = (_tag: string): void => undefined;

  constructor(private readonly program: readonly string[]) {}

  /** What each of CASES does, as the Lisp function OBSERVER sees it. */
  async run(observer: string, cases: readonly Case[]): Promise<Outcome[]> {
    this.outcomes = [];
    while (this.outcomes.length < cases.length) {
      const editor = this.editor ?? (await this.start());
      const forms = cases.slice(this.outcomes.length).map((steps) => `(${observer} ${steps.join(' ')})`);
      writeFileSync(editor.path('cases.eld'), `(${forms.join('\n')})`);
      editor.output = '';
      editor.send('!');
      if (await this.waitFor(() => this.outcomes.length === cases.length, STEP_LIMIT_MS)) break;
      this.outcomes.push([...this.reports.splice(0), NO_ANSWER]);
      this.close();
    }
    return this.outcomes;
  }

  close(): void {
    this.editor?.close();
    this.editor = null;
  }

  private async start(): Promise<Editor> {
    const command = [...this.program, ...ARGUMENTS];
    const editor = new Editor({ command, files: { '.emacs': INIT_FILE }, env: { TZ: 'UTC' }, ...SCREEN });
    this.editor = editor;
    editor.terminal.parser.registerOscHandler(REPORT_OSC, (data) => {
      if (editor === this.editor) this.receive(data[0], Buffer.from(data.slice(1), 'base64').toString());
      return true;
    });
    // The emulator may still hold reports from before the exit.
    editor.pty.onExit(() => editor.terminal.write('', () => editor === this.editor && this.onReport(EXITED)));
    if (await this.waitFor((tag) => tag === 'R', START_LIMIT_MS)) return editor;
    throw new Error(`${this.program.at(-1)} did not start. Its screen:\n${editor.screen}`);
  }

  private receive(tag: string, text: string): void {
    if (tag === 'V') this.reports.push(text);
    else if (tag === 'S') this.reports.push(`${text} ${pictureOf(this.editor!)}`);
    else if (tag === 'E') this.outcomes.push(this.reports.splice(0));
    this.onReport(tag);
  }

  /** Whether IS_DONE comes true at a report, before the editor exits or has been silent for LIMIT milliseconds. */
  private waitFor(isDone: (tag: string) => boolean, limit: number): Promise<boolean> {
    return new Promise((settle) => {
      const timer = setTimeout(() => settle(false), limit);
      this.onReport = (tag) => {
        if (tag !== EXITED && !isDone(tag)) return void timer.refresh();
        clearTimeout(timer);
        settle(tag !== EXITED);
      };
    });
  }
}
