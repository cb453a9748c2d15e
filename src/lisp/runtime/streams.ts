// The process's standard streams, as batch mode uses them. The system layer installs them.
import { defvar } from './variables';

export const noninteractive = defvar('noninteractive', null, 'Non-nil in batch mode, where there is no terminal.');

export interface StandardStreams {
  writeOutput(text: string): void;
  writeError(text: string): void;
  /** Waits for a line of standard input, and returns it without its newline; null at the end of input. */
  readLine(): string | null;
}

export let standardStreams: StandardStreams;

export function installStandardStreams(streams: StandardStreams): void {
  standardStreams = streams;
}
