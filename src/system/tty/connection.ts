// Connecting the editor to the terminal that the host has opened.
import { installDisplayDevice } from '../../display';
import { resizeTerminalFrames } from '../../frames';
import type { HostFailure, TerminalDescription, TerminalSize } from '../../host/protocol';
import { call, encodeUtf8, error, str, sym } from '../../lisp';
import { Screen } from '../../terminal';
import { askHost, onHostEvent, sleepUntilPost } from '../events/host-link';
import { addJob, runCallback } from '../events/jobs';
import { keyboard } from '../events/keyboard';
import { writeFully } from '../session/descriptors';

export class TerminalConnection {
  readonly screen: Screen;
  /** The descriptor of the file that gets a copy of all output. */
  termscript: number | null = null;

  constructor(readonly description: TerminalDescription) {
    this.screen = new Screen(description.profile, { write: (text) => this.write(text), pause: sleepUntilPost });
  }

  write(text: string): void {
    const bytes = encodeUtf8(text);
    try {
      writeFully(this.description.descriptor, bytes);
      if (this.termscript !== null) writeFully(this.termscript, bytes);
    } catch {
      // The terminal has hung up, and the host is about to say so.
    }
  }

  resize({ width, height }: TerminalSize): void {
    this.screen.invalidate();
    resizeTerminalFrames(width, height);
    call(sym('redraw-display'));
  }
}

/** Null in batch mode. */
export let terminal: TerminalConnection | null = null;

export const onTerminalFailure = ({ message }: HostFailure): never => error(`Terminal error: ${message}`);

export function connectTerminal(): void {
  onHostEvent('input', ({ items }) => {
    for (const item of items) {
      if (item.kind !== 'answer') keyboard.add(item);
      else
        addJob(null, () => runCallback('terminal report', () => call(sym('terminal--handle-answer'), str(item.text))));
    }
  });
  onHostEvent('resize', ({ size }) => addJob(null, () => runCallback('resize', () => terminal?.resize(size))));
  useTerminal(askHost({ onFailure: onTerminalFailure }, 'describeTerminal'));
}

/** Draws on the terminal that DESCRIPTION describes from now on. */
export function useTerminal(description: TerminalDescription): void {
  terminal = new TerminalConnection(description);
  installDisplayDevice(terminal.screen);
  resizeTerminalFrames(terminal.description.size.width, terminal.description.size.height);
}
