// The main thread. It owns what needs an event loop: the tty, signals, subprocesses, sockets, file watches.
import type { Worker } from 'node:worker_threads';
import { acknowledgeSignal, exit, superviseWorker } from './lifetime';
import { LispLink } from './lisp-link';
import type { WorkerSetup } from './protocol';

/** Serves the Lisp thread WORKER until the process ends. SETUP holds the host's ends of the ports. */
export function serve(worker: Worker, setup: WorkerSetup): void {
  const link = new LispLink(setup);
  superviseWorker(worker, link, setup.batch);
  link.provide({ exit, acknowledgeSignal });
}
