// The input that has arrived and not been read, and how it interrupts running Lisp.
import type { TerminalInput } from '../../commands';
import { inhibitQuit, onPoll, quitFlag, setValue, t, throwOnInput } from '../../lisp';
import { receiveHostEvents } from './host-link';

/**
 * The quit character interrupts only Lisp that has gone this long without reading. Until then it keeps its
 * place in the queue, so that keys which arrive in one burst act as they would one by one.
 */
export const QUIT_GRACE_MS = 100;
/** This many quits in a row stop even code that binds `inhibit-quit`. */
const QUITS_TO_INSIST = 3;
const CONTROL_G = 7;

class Keyboard {
  quitChar = CONTROL_G;
  private queue: TerminalInput[] = [];
  private head = 0;
  /** The index in `queue` of the latest quit character; it has been read if this is before `head`. */
  private lastQuit = -1;
  private lastReadMs = Date.now();
  private hasNewKeys = false;
  private unheededQuits = 0;

  get hasInput(): boolean {
    return this.head < this.queue.length;
  }

  get hasQuit(): boolean {
    return this.lastQuit >= this.head;
  }

  /** Whether any unread input passes TEST. */
  some(test: (input: TerminalInput) => boolean): boolean {
    for (let index = this.head; index < this.queue.length; index++) if (test(this.queue[index])) return true;
    return false;
  }

  add(input: TerminalInput): void {
    if (!this.hasInput) this.discard();
    // Of several movements in a row, only the last matters.
    if (isMovement(input) && this.hasInput && isMovement(this.queue.at(-1)!)) this.queue.pop();
    if (input.kind === 'char' && input.char === this.quitChar) this.lastQuit = this.queue.length;
    this.hasNewKeys ||= input.kind !== 'focus' && !isMovement(input);
    this.queue.push(input);
  }

  take(): TerminalInput | undefined {
    if (!this.hasInput) return undefined;
    this.noteReading();
    return this.queue[this.head++];
  }

  discard(): void {
    this.queue = [];
    this.head = 0;
    this.lastQuit = -1;
  }

  /** Says that Lisp is attending to input now. */
  noteReading(): void {
    this.lastReadMs = Date.now();
    this.hasNewKeys = false;
  }

  /** Turns a quit that nothing has heeded back into the character that asked for it. */
  requeueQuit(): void {
    if (quitFlag.value !== t) return;
    setValue(quitFlag, null);
    const unread = this.queue.slice(this.head);
    this.discard();
    this.add({ kind: 'char', char: this.quitChar });
    for (const input of unread) this.add(input);
    this.noteReading();
  }

  /** Sets `quit-flag` if the input calls for it. */
  interrupt(): void {
    const tag = throwOnInput.value ?? null;
    if (this.hasQuit && (tag !== null || Date.now() - this.lastReadMs >= QUIT_GRACE_MS)) this.quit();
    else if (this.hasNewKeys && tag !== null && quitFlag.value === null) setValue(quitFlag, tag);
    this.hasNewKeys = false;
  }

  private quit(): void {
    const dropped = this.queue.slice(this.head, this.lastQuit + 1);
    const count = dropped.filter((input) => input.kind === 'char' && input.char === this.quitChar).length;
    this.unheededQuits = (quitFlag.value === t ? this.unheededQuits : 0) + count;
    this.head = this.lastQuit + 1;
    setValue(quitFlag, t);
    if (this.unheededQuits >= QUITS_TO_INSIST) setValue(inhibitQuit, null);
  }
}

const isMovement = (input: TerminalInput): boolean => input.kind === 'mouse' && input.action === 'move';

export const keyboard = new Keyboard();

onPoll(() => {
  receiveHostEvents();
  if (keyboard.hasInput) keyboard.interrupt();
});
