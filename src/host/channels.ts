// Channels: the byte streams between Lisp and its subprocesses and sockets, with back-pressure.
import type { Readable, Writable } from 'node:stream';
import type { LispLink } from './lisp-link';
import type { ChannelEvent, ChannelId, Endpoint } from './protocol';

/** Reading stops while Lisp is this far behind, so that a flood fills the sender's pipe and not our memory. */
const MOST_UNACKNOWLEDGED_BYTES = 1 << 18;

type WithoutChannel<Event> = Event extends unknown ? Omit<Event, 'channel'> : never;

export class Channel {
  reader: Readable | null = null;
  writer: Writable | null = null;
  /** Releases whatever the channel holds besides its streams. */
  onClose: (() => void) | undefined;
  /** Stands in for `writer` on a datagram socket. */
  sendDatagram: ((bytes: Uint8Array, recipient?: Endpoint) => void) | undefined;
  private unacknowledged = 0;

  constructor(
    readonly id: ChannelId,
    private readonly link: LispLink,
  ) {}

  get isBackedUp(): boolean {
    return this.unacknowledged > MOST_UNACKNOWLEDGED_BYTES;
  }

  post(event: WithoutChannel<ChannelEvent>): void {
    this.link.post({ ...event, channel: this.id });
  }

  deliver(bytes: Uint8Array, sender?: Endpoint): void {
    // A view would take all of its underlying buffer to the other thread.
    this.post({ kind: 'output', bytes: new Uint8Array(bytes), sender });
    this.unacknowledged += bytes.length;
    if (this.isBackedUp) this.reader?.pause();
  }

  acknowledge(count: number): void {
    this.unacknowledged -= count;
    if (!this.isBackedUp) this.reader?.resume();
  }

  /** Delivers what comes from READER, and then `end`. */
  readFrom(reader: Readable): void {
    this.reader = reader;
    reader.on('data', (bytes: Buffer) => this.deliver(bytes));
    reader.on('error', () => reader.destroy());
    reader.on('close', () => this.reader === reader && this.post({ kind: 'end' }));
  }

  writeTo(writer: Writable): void {
    this.writer = writer;
    // Lisp learns that the other side has gone from its exit, or from the end of its output.
    writer.on('error', () => writer.destroy());
  }

  write(bytes: Uint8Array, recipient?: Endpoint): void {
    if (this.sendDatagram) this.sendDatagram(bytes, recipient);
    else this.writer?.write(bytes);
  }

  reportDrained(): void {
    const report = (): void => this.post({ kind: 'drained' });
    if (this.writer?.writable) this.writer.write(new Uint8Array(0), report);
    else report();
  }

  close(): void {
    const { reader, writer } = this;
    this.onClose?.();
    // What Lisp sent before closing still goes out.
    if (writer?.writable && writer.writableLength > 0) writer.end(() => writer.destroy());
    else writer?.destroy();
    if ((reader as unknown) !== writer) reader?.destroy();
  }
}

export class ChannelTable {
  private readonly channels = new Map<ChannelId, Channel>();
  private lastOwnId = 0;

  constructor(private readonly link: LispLink) {}

  find(id: ChannelId): Channel | undefined {
    return this.channels.get(id);
  }

  /** The channel ID, made if need be. Without ID, a new one that Lisp has not heard of. */
  open(id: ChannelId = --this.lastOwnId): Channel {
    const channel = this.channels.get(id) ?? new Channel(id, this.link);
    this.channels.set(id, channel);
    return channel;
  }

  close(id: ChannelId): void {
    this.channels.get(id)?.close();
    this.channels.delete(id);
  }
}
