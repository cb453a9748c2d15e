// An editor in a pseudo-terminal whose output is timed as it arrives. The emulator reads it only afterwards.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { Editor } from '../test/e2e/editor';
import type { Contender } from './measure';

/** Output that has paused for this long is handed to the emulator. */
const PAUSE_MS = 3;
/** Long enough for start-up's timers and background compilation to end. */
const SETTLE_MS = 500;
const PATIENCE_MS = 120_000;
const SETTINGS = `(setq gc-cons-threshold (* 64 1024 1024) large-file-warning-threshold nil
  inhibit-startup-screen t auto-save-default nil create-lockfiles nil)`;

export interface Session {
  /** The name and text of the file to visit. */
  readonly file: readonly [name: string, text: string];
  /** Lisp to evaluate in its buffer. */
  readonly setup?: string;
}

export interface Response {
  readonly milliseconds: number;
  readonly bytes: number;
}

export class TimedEditor extends Editor {
  /** While a response is being timed, the output that the emulator has yet to see. */
  private held: { data: string; time: number }[] | null = null;

  /** Calls USE on CONTENDER once it has drawn SESSION and is idle, then closes it. */
  static async run<T>(contender: Contender, session: Session, use: (editor: TimedEditor) => Promise<T>): Promise<T> {
    const [name, text] = session.file;
    const form = `(progn ${SETTINGS} (find-file "${name}") ${session.setup ?? ''} (setq mode-name "Ready"))`;
    const command = [...contender.command, '-Q', '-nw', '--eval', form];
    const editor = new TimedEditor({ command, files: { [name]: text }, width: 100, height: 50 });
    try {
      // GNU Emacs waits for the terminal's answers to its queries.
      editor.terminal.onData((reply) => editor.send(reply));
      await editor.time('', () => editor.screen.includes('(Ready'));
      await sleep(SETTLE_MS);
      return await use(editor);
    } finally {
      editor.close();
    }
  }

  protected override receive(data: string): void {
    if (this.held) this.held.push({ data, time: performance.now() });
    else super.receive(data);
  }

  /** Sends KEYS, and measures up to the piece of output that makes IS_SHOWN true. */
  async time(keys: string, isShown: () => boolean): Promise<Response> {
    const held = (this.held = [] as NonNullable<typeof this.held>);
    const start = performance.now();
    this.send(keys);
    let bytes = 0;
    let end: number | undefined;
    while (end === undefined || held.length > 0) {
      if (performance.now() - start > PATIENCE_MS) throw new Error(`No answer to a key. The screen:\n${this.screen}`);
      do await sleep(PAUSE_MS);
      while (held.length > 0 && performance.now() - held.at(-1)!.time < PAUSE_MS);
      for (const { data, time } of held.splice(0)) {
        await new Promise<void>((resolve) => this.terminal.write(data, resolve));
        bytes += Buffer.byteLength(data);
        if (isShown()) end ??= time;
      }
    }
    this.held = null;
    return { milliseconds: end - start, bytes };
  }

  /** Types the first COUNT characters of TEXT, repeated as needed. Each waits for the one before it to show. */
  async type(text: string, count: number): Promise<Response[]> {
    const responses = [];
    for (const key of text.repeat(Math.ceil(count / text.length)).slice(0, count)) {
      const before = this.cursor;
      const isShown = (): boolean => this.cursor !== before && (key === '\r' || this.charBeforeCursor === key);
      responses.push(await this.time(key, isShown));
    }
    return responses;
  }

  get residentMegabytes(): number {
    return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(this.pty.pid)], { encoding: 'utf8' })) / 1024;
  }

  private get cursor(): string {
    const { cursorX, cursorY } = this.terminal.buffer.active;
    return `${cursorY},${cursorX}`;
  }

  private get charBeforeCursor(): string {
    const { active } = this.terminal.buffer;
    return active.getLine(active.baseY + active.cursorY)!.translateToString()[active.cursorX - 1];
  }
}
