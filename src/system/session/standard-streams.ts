// Standard input, output and error. Output is buffered, but never overtaken or held back for long.
import { any, decodeUtf8, defun, encodeUtf8, onPoll, signal, type StandardStreams, symbol } from '../../lisp';
import { setup, sleepUntilPost, tellHost } from '../events/host-link';
import { readSome, writeFully } from './descriptors';

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const BUFFER_SIZE = 1 << 16;
const LONGEST_DELAY_MS = 50;
const NEWLINE = 0x0a;
/** What a shell reports for a process that SIGPIPE killed. */
const BROKEN_PIPE_STATUS = 141;

let unwritten = '';
let unwrittenSince = 0;
let unread: Buffer = Buffer.alloc(0);

/** Ends the process with STATUS at once, running no Lisp. */
export function exitProcess(status: number, complaint?: string): never {
  tellHost('exit', status, complaint);
  for (;;) sleepUntilPost(Infinity);
}

function write(descriptor: number, text: string): void {
  try {
    writeFully(descriptor, encodeUtf8(text));
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    if (descriptor === STDERR || !setup.batch) return;
    if (code === 'EPIPE') exitProcess(BROKEN_PIPE_STATUS);
    exitProcess(1, `cannot write to standard output: ${message}`);
  }
}

/** Call this before waiting, and before anything else can write to the same place. */
export function flushStandardOutput(): void {
  if (unwritten === '') return;
  const text = unwritten;
  unwritten = '';
  write(STDOUT, text);
}

onPoll(() => {
  if (unwritten !== '' && Date.now() - unwrittenSince > LONGEST_DELAY_MS) flushStandardOutput();
});

function readChunk(): Buffer {
  const chunk = Buffer.allocUnsafe(BUFFER_SIZE);
  try {
    return chunk.subarray(0, readSome(STDIN, chunk));
  } catch (thrown) {
    return signal('file-error', 'Reading standard input', (thrown as Error).message);
  }
}

export const processStreams: StandardStreams = {
  writeOutput(text: string): void {
    if (unwritten === '') unwrittenSince = Date.now();
    unwritten += text;
    if (unwritten.length >= BUFFER_SIZE) flushStandardOutput();
  },

  writeError(text: string): void {
    flushStandardOutput();
    write(STDERR, text);
  },

  readLine(): string | null {
    const parts: Buffer[] = [];
    let end: number;
    while ((end = unread.indexOf(NEWLINE)) < 0) {
      parts.push(unread);
      flushStandardOutput();
      unread = readChunk();
      if (unread.length === 0) return decodeUtf8(Buffer.concat(parts)) || null;
    }
    parts.push(unread.subarray(0, end));
    unread = unread.subarray(end + 1);
    return decodeUtf8(Buffer.concat(parts));
  },
};

defun('flush-standard-output', [], 'Write out what has been printed in batch mode and is still buffered.', () =>
  flushStandardOutput(),
);

defun(
  'set-binary-mode',
  [symbol, any],
  'Flush STREAM, and return t: on this system every stream is binary, whatever MODE says.',
  (_stream, _mode) => {
    flushStandardOutput();
    return true;
  },
);
