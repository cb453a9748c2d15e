// An open file that is being read into a buffer.
import { type BigIntStats, constants } from 'node:fs';
import { MAX_BUFFER_BYTES } from '../../buffer';
import { poll, signal } from '../../lisp';
import { HEAD_SIZE, headAndTail, TAIL_SIZE } from '../coding';
import { attempt, fileError } from './errors';
import { systemPath } from './names';
import { CHUNK_SIZE, progressReporter } from './progress';
import { statusOf } from './status';
import { failureOf, readInto, syscalls } from './syscalls';

const STREAM_CHUNK = 1 << 16;
const STREAM_WAIT_MS = 10;

export class InputFile {
  readonly status: BigIntStats;
  private readonly fd: number;
  private start = 0;
  /** The number of bytes to read, once `select` has chosen them. */
  size = 0;
  /** The chosen bytes, if they were read at once: those of a small file, or of one that does not know its size. */
  private whole: Buffer | undefined;

  /** Signals if FILE cannot be opened. The caller must `close` it. */
  constructor(readonly file: string) {
    const path = systemPath(file);
    // Without O_NONBLOCK, opening a FIFO would wait for a writer.
    this.fd = attempt('Opening input file', file, () => syscalls.open(path, constants.O_RDONLY | constants.O_NONBLOCK));
    this.status = syscalls.fstat(this.fd);
  }

  close(): void {
    failureOf(() => syscalls.close(this.fd));
  }

  /** Chooses the bytes from START up to END, and refuses what would never end or never fit. */
  select(start: number, end: number | null): void {
    const { status, file } = this;
    if (status.isDirectory()) fileError('Read error', 'EISDIR', file);
    const isDevice = status.isCharacterDevice() || status.isBlockDevice();
    if (isDevice && end === null && status.rdev !== statusOf('/dev/null')?.rdev) {
      signal('file-error', 'Cannot read a device to its end', file);
    }
    this.start = start;
    if (status.isFile() && status.size > 0n)
      this.size = Math.max(Math.min(end ?? Infinity, Number(status.size)) - start, 0);
    else {
      this.whole = this.readStream(end ?? Infinity).subarray(start);
      this.size = this.whole.length;
    }
    this.checkSize(this.size);
  }

  /** The start and end of the chosen bytes. */
  sample(): Buffer {
    if (this.size <= HEAD_SIZE + TAIL_SIZE) this.whole ??= this.readAt(Buffer.allocUnsafe(this.size), 0);
    if (this.whole) return headAndTail(this.whole);
    const tail = this.readAt(Buffer.allocUnsafe(TAIL_SIZE), this.size - TAIL_SIZE);
    return Buffer.concat([this.readAt(Buffer.allocUnsafe(HEAD_SIZE), 0), tail]);
  }

  /** Reads the chosen bytes into SPACE, and returns the part that they fill. */
  read(space: Buffer): Buffer {
    if (this.whole) return space.subarray(0, this.whole.copy(space));
    const report = progressReporter(`Reading ${this.file}`, this.size);
    let done = 0;
    for (let got = 1; got > 0 && done < this.size; done += got) {
      report(done);
      got = this.readAt(space.subarray(done, Math.min(done + CHUNK_SIZE, this.size)), done).length;
    }
    return space.subarray(0, done);
  }

  private checkSize(size: number): void {
    if (size > MAX_BUFFER_BYTES) signal('file-error', 'File is larger than a buffer can hold (2 GiB)', this.file);
  }

  private readAt(into: Buffer, offset: number): Buffer {
    return attempt('Read error', this.file, () => readInto(this.fd, into, this.start + offset));
  }

  private readStream(limit: number): Buffer {
    const pieces: Buffer[] = [];
    for (let size = 0; size < limit; poll()) {
      const space = Buffer.allocUnsafe(Math.min(STREAM_CHUNK, limit - size));
      let got = 0;
      const failure = failureOf(() => (got = syscalls.read(this.fd, space, null)));
      if (failure === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, STREAM_WAIT_MS);
      else if (failure !== undefined) fileError('Read error', failure, this.file);
      else if (got === 0) break;
      pieces.push(Buffer.from(space.subarray(0, got)));
      this.checkSize((size += got));
    }
    return Buffer.concat(pieces);
  }
}
