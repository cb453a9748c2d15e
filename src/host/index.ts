// The main thread. It owns what needs an event loop: the tty, signals, subprocesses, sockets, file watches.
import type { Worker } from 'node:worker_threads';
import { ChannelTable } from './channels';
import { watchServices } from './file-watches';
import { acknowledgeSignal, exit, superviseWorker } from './lifetime';
import { LispLink } from './lisp-link';
import type { ChannelServices, WorkerSetup } from './protocol';
import { rescueServices } from './rescue';
import { lookUpHost, openSocket, startTls } from './sockets';
import { spawnSubprocess } from './subprocesses';
import { openTerminal } from './tty';
import { startWriteBack } from './write-back';

export { runClient } from './client';

function channelServices(link: LispLink): ChannelServices {
  const channels = new ChannelTable(link);
  return {
    spawn: (request) => spawnSubprocess(request, channels),
    openSocket: (request) => openSocket(request, channels),
    startTls: (id, hostName) => startTls(channels.open(id), hostName),
    lookUpHost,
    write: (id, bytes, recipient) => channels.find(id)?.write(bytes, recipient),
    reportDrained: (id) => channels.open(id).reportDrained(),
    endInput: (id) => channels.find(id)?.writer?.end(),
    acknowledge: (id, count) => channels.find(id)?.acknowledge(count),
    close: (id) => channels.close(id),
  };
}

/** Serves the Lisp thread WORKER until the process ends. SETUP holds the host's ends of the ports. */
export function serve(worker: Worker, setup: WorkerSetup): void {
  const link = new LispLink(setup);
  superviseWorker(worker, link, setup.batch);
  link.provide({
    exit,
    acknowledgeSignal,
    startWriteBack,
    ...(setup.batch ? {} : openTerminal(link)),
    ...channelServices(link),
    ...watchServices(link),
    ...rescueServices,
  });
}
