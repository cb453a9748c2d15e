// Pipes for the output of subprocesses. What Node calls a pipe is a socket, which a child cannot open as
// /dev/stdout and which cannot take both of its output streams. These are named pipes, made in batches and reused.
import { closeSync, constants, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Channel } from './channels';
import { atExit } from './lifetime';

const PIPES_A_BATCH = 8;
/** No pipe holds more, so this much is all that a process can have left unread when it exits. */
const LARGEST_PIPE_BYTES = 1 << 20;
const CHUNK_BYTES = 1 << 16;

const unused: string[] = [];

function makeBatch(): void {
  const { execFileSync } = require('node:child_process') as typeof import('node:child_process');
  const directory = mkdtempSync(join(tmpdir(), 'tsemacs-'));
  atExit(() => rmSync(directory, { recursive: true, force: true }));
  const names = Array.from({ length: PIPES_A_BATCH }, (_, index) => join(directory, `pipe${index}`));
  execFileSync('mkfifo', names, { stdio: 'ignore', env: { PATH: `/usr/bin:/bin:${process.env.PATH}` } });
  unused.push(...names);
}

export interface OutputPipe {
  /** For the child. Close it once the child has started. */
  readonly writeEnd: number;
  /** Delivers at once whatever is in the pipe. */
  drain(): void;
}

/** A pipe whose contents go to CHANNEL; null if none can be made, as without a temporary directory. */
export function openOutputPipe(channel: Channel): OutputPipe | null {
  let name: string;
  let readEnd: number | undefined;
  let writeEnd: number;
  try {
    if (unused.length === 0) makeBatch();
    name = unused.pop()!;
    readEnd = openSync(name, constants.O_RDONLY | constants.O_NONBLOCK);
    writeEnd = openSync(name, constants.O_WRONLY);
  } catch {
    if (readEnd !== undefined) closeSync(readEnd);
    return null;
  }
  const { Socket } = require('node:net') as typeof import('node:net');
  const reader = new Socket({ fd: readEnd, readable: true, writable: false });
  channel.readFrom(reader);
  // Only a pipe that every writer has closed is safe to use again.
  reader.on('close', () => reader.readableEnded && unused.push(name));

  const drain = (): void => {
    while (reader.readableLength > 0) reader.read();
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    try {
      for (let total = 0, size; !reader.destroyed && total < LARGEST_PIPE_BYTES; total += size) {
        if ((size = readSync(readEnd, chunk)) === 0) return;
        channel.deliver(chunk.subarray(0, size));
      }
    } catch {
      // It is empty, and a process that the child started still has it open.
    }
  };
  return { writeEnd, drain };
}
