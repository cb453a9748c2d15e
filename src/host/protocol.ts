// What the two threads say to each other. The Lisp thread has no event loop, so the host counts its
// posts in shared memory: Lisp compares the count at every poll, and sleeps on it when idle.
import type { MessagePort } from 'node:worker_threads';
import type { InputItem, TerminalProfile } from '../terminal';

export interface WorkerSetup {
  readonly args: string[];
  readonly batch: boolean;
  /** The file by which the editor was started. */
  readonly executable: string;
  /** Carries `HostEvent`s to Lisp, and `HostCall`s back. */
  readonly events: MessagePort;
  /** Carries a `Reply` for each call that wants one. */
  readonly replies: MessagePort;
  readonly postCount: Int32Array;
}

export interface TerminalSize {
  readonly width: number;
  readonly height: number;
}

export interface TerminalDescription {
  readonly profile: TerminalProfile;
  readonly size: TerminalSize;
  /** Where the Lisp thread writes, without going through the host. */
  readonly descriptor: number;
}

/** Names a subprocess, pipe or socket. Lisp counts up from 1; for accepted connections the host counts down. */
export type ChannelId = number;

/** Bytes, one to a character: arguments and file names need not be UTF-8. */
export type ByteString = string;

/** Where a subprocess's output goes: nowhere, to an open descriptor, or to Lisp as a channel's `output`. */
export type Destination = null | { readonly descriptor: number } | { readonly channel: ChannelId };

export interface SpawnRequest {
  readonly channel: ChannelId;
  /** An absolute file name, then the arguments. */
  readonly command: readonly ByteString[];
  readonly directory: ByteString;
  /** `NAME=VALUE` entries, one for a name. */
  readonly environment: readonly ByteString[];
  /** Nothing, an open descriptor, or what Lisp writes to the channel. */
  readonly input: null | number | 'channel';
  readonly output: Destination;
  readonly errors: Destination | 'with-output';
  /** Puts all three streams on a pseudo-terminal, if the system can make one. */
  readonly wantsPty?: boolean;
}

export interface Spawned {
  readonly pid: number;
  readonly ttyName: string | null;
}

export type Endpoint = { readonly path: string } | { readonly host: string; readonly port: number };

export interface SocketRequest {
  readonly channel: ChannelId;
  readonly endpoint: Endpoint;
  readonly family?: 4 | 6;
  readonly isServer: boolean;
  readonly isDatagram: boolean;
  readonly usesTls: boolean;
}

export interface SocketEnds {
  readonly local: Endpoint;
  readonly remote: Endpoint | null;
}

export type ChannelEvent = { readonly channel: ChannelId } & (
  | { readonly kind: 'output'; readonly bytes: Uint8Array; readonly sender?: Endpoint }
  | { readonly kind: 'end' }
  | { readonly kind: 'drained' }
  | { readonly kind: 'exit'; readonly status: number; readonly isSignal: boolean }
  | { readonly kind: 'opened'; readonly ends: SocketEnds }
  | { readonly kind: 'failed'; readonly failure: HostFailure }
  | { readonly kind: 'accepted'; readonly client: ChannelId; readonly ends: SocketEnds }
);

export type FileAction = 'created' | 'changed' | 'attribute-changed' | 'deleted';

export type HostEvent =
  | ChannelEvent
  | { readonly kind: 'signal'; readonly name: NodeJS.Signals }
  | { readonly kind: 'input'; readonly items: InputItem[] }
  /** The terminal has a new size, or was used by something else; either way its contents are unknown. */
  | { readonly kind: 'resize'; readonly size: TerminalSize }
  | { readonly kind: 'file'; readonly watch: number; readonly action: FileAction; readonly file: string };

export interface LifetimeServices {
  /** Restores the terminal, prints COMPLAINT if there is one, and ends the process. */
  exit(status: number, complaint?: string): void;
  /** Says that a fatal signal has been seen, so that the host waits for buffers to be saved. */
  acknowledgeSignal(): void;
}

export interface TerminalServices {
  describeTerminal(): TerminalDescription;
  setMouseTracking(on: boolean): void;
  /** Gives the terminal back and stops the process; returns once it has been continued. */
  suspend(): void;
}

export interface ChannelServices {
  spawn(request: SpawnRequest): Promise<Spawned>;
  /** Sends `opened` or `failed` later. */
  openSocket(request: SocketRequest): void;
  /** Starts TLS on a connection, and sends `opened` or `failed` again. */
  startTls(channel: ChannelId, hostName: string): void;
  lookUpHost(name: string, family: 0 | 4 | 6): Promise<string[]>;
  write(channel: ChannelId, bytes: Uint8Array, recipient?: Endpoint): void;
  /** Sends `drained` when all that was written has left. */
  reportDrained(channel: ChannelId): void;
  endInput(channel: ChannelId): void;
  /** Says that Lisp has dealt with COUNT bytes of output, so that the host may read more. */
  acknowledge(channel: ChannelId, count: number): void;
  close(channel: ChannelId): void;
}

export interface WatchServices {
  /** Returns once changes to FILE are being reported. */
  watchFile(watch: number, file: string): Promise<void>;
  unwatchFile(watch: number): void;
}

export interface DiskServices {
  /** Starts sending to the disk what has been written to FILE so far. The writer must still sync it. */
  startWriteBack(file: string | Uint8Array): Promise<void>;
}

/** A buffer's text in shared memory. */
export interface RescuableText {
  /** Its auto-save file. */
  readonly file: ByteString;
  /** Where in `bytes` the gap starts and ends. */
  readonly gap: Int32Array;
  readonly bytes: Uint8Array;
  readonly isMultibyte: boolean;
}

export interface RescueServices {
  /** Has TEXT auto-saved if the Lisp thread runs out of memory. It replaces any other with that ID. */
  guardText(id: number, text: RescuableText): void;
  releaseText(id: number): void;
}

/** What the Lisp thread may ask of the host. */
export type HostServices = LifetimeServices &
  TerminalServices &
  ChannelServices &
  WatchServices &
  DiskServices &
  RescueServices;

export interface HostCall {
  readonly service: keyof HostServices;
  readonly args: unknown[];
  /** Present if the caller waits for a reply. */
  readonly serial?: number;
}

export interface HostFailure {
  readonly code: string | undefined;
  readonly message: string;
}

export interface Reply {
  readonly serial: number;
  readonly value?: unknown;
  readonly failure?: HostFailure;
}
