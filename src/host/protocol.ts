// What the two threads say to each other. The Lisp thread has no event loop, so the host counts its
// posts in shared memory: Lisp compares the count at every poll, and sleeps on it when idle.
import type { MessagePort } from 'node:worker_threads';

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

export type HostEvent = { readonly kind: 'signal'; readonly name: NodeJS.Signals };

/** What the Lisp thread may ask of the host. */
export interface HostServices {
  /** Restores the terminal, prints COMPLAINT if there is one, and ends the process. */
  exit(status: number, complaint?: string): void;
  /** Says that a fatal signal has been seen, so that the host waits for buffers to be saved. */
  acknowledgeSignal(): void;
}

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
