// The Lisp thread's end of the link between the threads.
import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { HostCall, HostEvent, HostFailure, HostServices, Reply, WorkerSetup } from '../../host/protocol';

export const setup = workerData as WorkerSetup;

type EventOf<Kind> = Extract<HostEvent, { kind: Kind }>;
type Service = keyof HostServices;
type ResultOf<S extends Service> = Awaited<ReturnType<HostServices[S]>>;

const receivers = new Map<HostEvent['kind'], (event: never) => void>();
let postsSeen = 0;
let lastSerial = 0;

/** Gives each event of KIND to RECEIVER. That can happen in the middle of any Lisp code, so it only queues. */
export function onHostEvent<Kind extends HostEvent['kind']>(
  kind: Kind,
  receiver: (event: EventOf<Kind>) => void,
): void {
  receivers.set(kind, receiver);
}

/** Passes what the host has posted to the receivers. It costs one atomic load when there is nothing. */
export function receiveHostEvents(): void {
  const posts = Atomics.load(setup.postCount, 0);
  if (posts === postsSeen) return;
  postsSeen = posts;
  for (let next; (next = receiveMessageOnPort(setup.events));) {
    const event = next.message as HostEvent;
    receivers.get(event.kind)?.(event as never);
  }
}

/** Sleeps until the host posts something not yet received, or for TIMEOUT_MS, and receives it. */
export function sleepUntilPost(timeoutMs: number): void {
  Atomics.wait(setup.postCount, 0, postsSeen, timeoutMs);
  receiveHostEvents();
}

/** Calls SERVICE without waiting for it. */
export function tellHost<S extends Service>(service: S, ...args: Parameters<HostServices[S]>): void {
  setup.events.postMessage({ service, args } satisfies HostCall);
}

export interface Asking {
  /** Signals the Lisp error for FAILURE. */
  onFailure(failure: HostFailure): never;
  /** Sleeps between looks for the reply. One that lets the user quit suits a call that can take long. */
  sleep?(timeoutMs: number): void;
}

/** Calls SERVICE and waits for its result. */
export function askHost<S extends Service>(
  { onFailure, sleep = sleepUntilPost }: Asking,
  service: S,
  ...args: Parameters<HostServices[S]>
): ResultOf<S> {
  const serial = ++lastSerial;
  setup.events.postMessage({ service, args, serial } satisfies HostCall);
  for (;;) {
    const reply = receiveMessageOnPort(setup.replies)?.message as Reply | undefined;
    if (reply === undefined) sleep(Infinity);
    // A reply with another serial number is for a call that was quit.
    else if (reply.serial === serial) return reply.failure ? onFailure(reply.failure) : (reply.value as ResultOf<S>);
  }
}
