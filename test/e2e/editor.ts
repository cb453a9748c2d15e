// Runs the built editor in a real pseudo-terminal, and shows its screen as a terminal emulator sees it.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import xterm from '@xterm/headless';
import { type IPty, spawn } from 'node-pty';

export const TSEMACS = fileURLToPath(new URL('../../bin/tsemacs.cjs', import.meta.url));

/** Generous, since it only bounds a failure. */
const PATIENCE_MS = 20_000;
const RECHECK_MS = 20;

export interface EditorOptions {
  /** The editor's arguments. */
  readonly args?: readonly string[];
  /** What to run instead of the editor, such as a shell or another Emacs. */
  readonly command?: readonly string[];
  /** Files to write in the home directory first, by relative name. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  readonly env?: Readonly<Record<string, string>>;
  readonly width?: number;
  readonly height?: number;
}

export const control = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) & 0x1f);
export const meta = (key: string): string => `\x1b${key}`;

export class Editor {
  readonly home = realpathSync(mkdtempSync(join(tmpdir(), 'tsemacs-test-')));
  readonly env: Record<string, string>;
  readonly terminal: xterm.Terminal;
  readonly pty: IPty;
  /** All that the editor has written, once the emulator has taken it in. */
  output = '';
  exit: { exitCode: number; signal?: number } | null = null;
  private notify = (): void => undefined;

  constructor({ args = [], command, files = {}, env, width = 60, height = 12 }: EditorOptions = {}) {
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), contents);
    }
    const { home } = this;
    this.env = { PATH: process.env.PATH!, HOME: home, TMPDIR: home, TERM: 'xterm-256color', LANG: 'C.UTF-8', ...env };
    this.terminal = new xterm.Terminal({ cols: width, rows: height, allowProposedApi: true });
    const [file, ...words] = command ?? [process.execPath, TSEMACS, ...args];
    this.pty = spawn(file, words, { name: this.env.TERM, cols: width, rows: height, cwd: home, env: this.env });
    this.pty.onData((data) => this.receive(data));
    this.pty.onExit((exit) => this.terminal.write('', () => (this.exit = exit)));
  }

  protected receive(data: string): void {
    this.terminal.write(data, () => {
      this.output += data;
      this.notify();
    });
  }

  get rows(): string[] {
    const { active } = this.terminal.buffer;
    const rowAt = (row: number): string =>
      active
        .getLine(active.baseY + row)!
        .translateToString()
        .trimEnd();
    return Array.from({ length: this.terminal.rows }, (_, row) => rowAt(row));
  }

  get screen(): string {
    return this.rows.join('\n');
  }

  path(name: string): string {
    return join(this.home, name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  send(...keys: string[]): void {
    this.pty.write(keys.join(''));
  }

  resize(width: number, height: number): void {
    this.terminal.resize(width, height);
    this.pty.resize(width, height);
  }

  /** Resolves as soon as CONDITION holds. It is tried after all output, and now and then besides. */
  async until(condition: () => unknown, description = String(condition)): Promise<void> {
    const deadline = Date.now() + PATIENCE_MS;
    while (!condition()) {
      if (Date.now() > deadline) throw new Error(`Gave up waiting for ${description}. The screen:\n${this.screen}`);
      await new Promise<void>((resolve) => {
        this.notify = resolve;
        setTimeout(resolve, RECHECK_MS);
      });
    }
  }

  /** Resolves once the screen shows EXPECTED. */
  shows(expected: string | RegExp): Promise<void> {
    const isShown = (): boolean =>
      typeof expected === 'string' ? this.screen.includes(expected) : expected.test(this.screen);
    return this.until(isShown, String(expected));
  }

  /** Resolves to the exit status. */
  async exited(): Promise<number> {
    await this.until(() => this.exit, 'the exit');
    return this.exit!.exitCode;
  }

  /** Kills the editor if it is still running, and removes its home directory. */
  close(): void {
    if (!this.exit) this.pty.kill('SIGKILL');
    rmSync(this.home, { recursive: true, force: true, maxRetries: 3 });
  }
}
