// The terminal device: taking it over, reading it, and giving it back.
import { closeSync, openSync, writeSync } from 'node:fs';
import { isatty, ReadStream, WriteStream } from 'node:tty';
import {
  BACKGROUND_QUERY,
  giveBackSequence,
  InputDecoder,
  type InputItem,
  mouseTracking,
  readProfile,
  takeOverSequence,
  type TerminalProfile,
} from '../terminal';
import { atExit, exit, terminate } from './lifetime';
import type { LispLink } from './lisp-link';
import type { TerminalServices, TerminalSize } from './protocol';

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
/** For a terminal that reports no size, such as a serial line. */
const DEFAULT_SIZE: TerminalSize = { width: 80, height: 24 };

function usableProfile(): TerminalProfile {
  if (!isatty(STDIN)) exit(1, 'standard input is not a terminal; use --batch to run without one');
  const type = process.env.TERM;
  if (!type) exit(1, 'the environment variable TERM is not set');
  const profile = readProfile(process.env);
  if (type === 'dumb' || profile.templates.moveTo === '') exit(1, `the terminal type "${type}" cannot move the cursor`);
  return profile;
}

/** Standard output, or the terminal itself when that is redirected, as it is in `$(git commit)`. */
function outputDescriptor(): number {
  try {
    return isatty(STDOUT) ? STDOUT : openSync('/dev/tty', 'w');
  } catch {
    return exit(1, 'standard output is not a terminal; use --batch to run without one');
  }
}

class Tty {
  readonly profile = usableProfile();
  readonly descriptor = outputDescriptor();
  private readonly input = new ReadStream(STDIN);
  private readonly output = new WriteStream(this.descriptor) as WriteStream & { _refreshSize(): void };
  private readonly decoder = new InputDecoder();
  private flushTimer: NodeJS.Timeout | undefined;
  private isTakenOver = false;
  private tracksMouse = false;

  constructor(private readonly link: LispLink) {
    const hangUp = (): void => terminate(link, 'SIGHUP');
    this.input.on('data', (chunk: Buffer) => this.deliver(this.decoder.feed(chunk)));
    this.input.on('end', hangUp).on('error', hangUp);
    this.output.on('error', hangUp);
    process.on('SIGWINCH', () => this.reportSize());
    process.on('SIGCONT', () => this.resume());
    process.on('SIGTSTP', () => link.post({ kind: 'signal', name: 'SIGTSTP' }));
    atExit(() => this.close());
    this.takeOver();
    // Asked this early, the answer is usually there before the first frame. Nothing waits for it.
    if (this.profile.acceptsExtensions) this.write(BACKGROUND_QUERY);
  }

  get size(): TerminalSize {
    return { width: this.output.columns || DEFAULT_SIZE.width, height: this.output.rows || DEFAULT_SIZE.height };
  }

  setMouseTracking(on: boolean): void {
    if (!this.profile.acceptsExtensions || on === this.tracksMouse) return;
    this.tracksMouse = on;
    this.write(mouseTracking(on));
  }

  suspend(): void {
    this.giveBack();
    const listeners = process.listeners('SIGTSTP');
    process.removeAllListeners('SIGTSTP');
    // The whole group stops, as it would for the terminal's own suspend key, and this call returns afterwards.
    process.kill(0, 'SIGTSTP');
    for (const listener of listeners) process.on('SIGTSTP', listener);
    this.resume();
  }

  private write(text: string): void {
    writeSync(this.descriptor, text);
  }

  private takeOver(): void {
    this.input.setRawMode(true);
    this.isTakenOver = true;
    this.write(takeOverSequence(this.profile) + (this.tracksMouse ? mouseTracking(true) : ''));
  }

  private giveBack(): void {
    if (!this.isTakenOver) return;
    this.isTakenOver = false;
    this.write(giveBackSequence(this.profile, this.size.height));
    this.input.setRawMode(false);
  }

  private close(): void {
    try {
      this.giveBack();
    } catch {
      // It has hung up. Node aborts at exit if it finds a standard descriptor whose modes it cannot restore.
      for (const descriptor of [STDIN, STDOUT, STDERR]) closeSync(descriptor);
    }
  }

  private resume(): void {
    if (!this.isTakenOver) this.takeOver();
    // After a SIGSTOP, the shell has reset the modes without Node's knowing.
    else this.input.setRawMode(false).setRawMode(true);
    this.reportSize();
  }

  private reportSize(): void {
    this.output._refreshSize();
    this.link.post({ kind: 'resize', size: this.size });
  }

  private deliver(items: InputItem[]): void {
    if (items.length > 0) this.link.post({ kind: 'input', items });
    clearTimeout(this.flushTimer);
    const patience = this.decoder.patienceMs;
    if (patience !== null) this.flushTimer = setTimeout(() => this.deliver(this.decoder.flush()), patience);
  }
}

/** Takes the terminal over until the process ends, or exits with a message if there is no usable one. */
export function openTerminal(link: LispLink): TerminalServices {
  const tty = new Tty(link);
  return {
    describeTerminal: () => ({ profile: tty.profile, size: tty.size, descriptor: tty.descriptor }),
    setMouseTracking: (on) => tty.setMouseTracking(on),
    suspend: () => tty.suspend(),
  };
}
