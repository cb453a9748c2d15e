// Network connections and servers.
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { getBufferCreate, unusedBufferName } from '../../buffer';
import type { ChannelEvent, HostFailure, SocketEnds, SocketRequest } from '../../host/protocol';
import {
  any,
  call,
  defun,
  error,
  isFixnum,
  list,
  optional,
  plistGet,
  rest,
  signal,
  str,
  sym,
  t,
  text,
  toArray,
  toList,
  unwindProtect,
  type Value,
} from '../../lisp';
import { Decoder, Encoder } from '../coding';
import { tellHost } from '../events/host-link';
import { addJob, runCallback } from '../events/jobs';
import { sleepInterruptibly } from '../events/waiting';
import { describeErrorCode, fileName } from '../files';
import { orUndefined } from '../files/syscalls';
import { addressValue, endpointOf, ipVersion } from './addresses';
import { type ChannelListener, closeChannel, openChannel } from './channels';
import { deleteProcess } from './control';
import { newProcess, ProcessOptions } from './creation';
import { addProcessJob, changeStatus, receiveEvent, releaseHeldJobs } from './delivery';
import { addProcess, anyProcess, defaultFilter, Process, unusedProcessName } from './process';

type Outcome = Extract<ChannelEvent, { kind: 'opened' | 'failed' }>;

/** For machines without /etc/services. */
const WELL_KNOWN_PORTS: Record<string, number | undefined> = { http: 80, https: 443 };

let acceptedCount = 0;

function portOf(service: Value): number {
  if (service === t) return 0;
  if (isFixnum(service)) return service;
  const name = text(service);
  if (/^\d+$/.test(name)) return Number(name);
  const lines = orUndefined(() => readFileSync('/etc/services', 'latin1'))?.split('\n') ?? [];
  const fields = lines.map((line) => line.split('#')[0].split(/\s+/)).find((words) => words.includes(name));
  return fields ? parseInt(fields[1]) : (WELL_KNOWN_PORTS[name] ?? error(`Unknown service: ${name}`));
}

function requestOf(options: ProcessOptions): Omit<SocketRequest, 'channel'> {
  const type = options.get(':type');
  if (type !== null && type !== sym('datagram')) error('Unsupported connection type');
  const isServer = options.get(':server') !== null;
  const common = { isServer, isDatagram: type !== null, usesTls: options.get(':tls-parameters') !== null };
  const address = options.get(isServer ? ':local' : ':remote');
  if (address !== null) return { ...common, endpoint: endpointOf(address) };
  if (options.get(':family') === sym('local'))
    return { ...common, endpoint: { path: fileName(options.get(':service')) } };
  const family = ipVersion(options.get(':family'));
  const named = options.get(':host');
  const host = named === null || named === sym('local') ? (family === 6 ? '::1' : '127.0.0.1') : text(named);
  return { ...common, family, endpoint: { host, port: portOf(options.get(':service')) } };
}

function withProperty(plist: Value, keyword: string, value: Value): Value {
  return call(sym('plist-put'), toList(toArray(plist)), sym(keyword), value);
}

function recordEnds(process: Process, ends: SocketEnds): void {
  if (plistGet(process.contact, sym(':service')) === t && 'port' in ends.local) {
    process.contact = withProperty(process.contact, ':service', ends.local.port);
  }
  if (ends.remote) process.contact = withProperty(process.contact, ':remote', addressValue(ends.remote));
  process.contact = withProperty(process.contact, ':local', addressValue(ends.local));
}

const isSystemError = (code: string | undefined): code is keyof typeof constants.errno =>
  code !== undefined && code in constants.errno;

function signalFailure(action: string, { code, message }: HostFailure, process: Process): never {
  if (!isSystemError(code)) error(`${action}: ${message}`);
  const condition = code === 'ENOENT' ? 'file-missing' : 'file-error';
  return signal(condition, action, describeErrorCode(code), ...toArray(process.contact));
}

/** Takes the connection on CHANNEL that SERVER has accepted. Lisp hears of it at the next wait. */
function acceptClient(server: Process, channel: number, ends: SocketEnds): void {
  const remote = ends.remote!;
  const host = 'path' in remote ? null : remote.host;
  const caller = 'path' in remote ? ++acceptedCount : `${host!.includes(':') ? `[${host}]` : host}:${remote.port}`;
  const client = new Process(unusedProcessName(`${server.name} <${caller}>`), 'network');
  // Its output waits until the server gets round to it.
  client.isPaused = true;
  client.channel = openChannel((event) => receiveEvent(client, event), channel);
  addProcessJob(server, () => announceClient(server, client, ends, host));
}

function announceClient(server: Process, client: Process, ends: SocketEnds, host: string | null): void {
  const { filter, sentinel, queriesOnExit } = server;
  Object.assign(client, { filter, sentinel, queriesOnExit, isPaused: false, plist: toList(toArray(server.plist)) });
  client.decoder = new Decoder(server.decoder.coding);
  client.encoder = new Encoder(server.encoder.coding);
  if (filter === defaultFilter) {
    const prefix = server.buffer?.isLive ? server.buffer.name : server.name;
    client.setBuffer(getBufferCreate(unusedBufferName(prefix + client.name.slice(server.name.length))));
  }
  client.contact = withProperty(withProperty(server.contact, ':server', null), ':host', host === null ? t : str(host));
  if (ends.remote && 'port' in ends.remote) client.contact = withProperty(client.contact, ':service', ends.remote.port);
  recordEnds(client, ends);
  addProcess(client);
  const log = plistGet(server.contact, sym(':log'));
  if (log !== null) runCallback('server log', () => call(log, server, client, str(`accept from ${host ?? '-'}\n`)));
  changeStatus(client, client.status, `open from ${host ?? '-'}\n`);
  releaseHeldJobs(client);
}

/** Routes PROCESS's events, giving those that say how an attempt to open went to ON_OUTCOME. */
function listenerFor(process: Process, onOutcome: (outcome: Outcome) => void): ChannelListener {
  return (event) => {
    if (event.kind === 'opened' || event.kind === 'failed') onOutcome(event);
    else if (event.kind === 'accepted') acceptClient(process, event.client, event.ends);
    else receiveEvent(process, event);
  };
}

/** Calls START, and waits for the host to say how it went. On a quit or a failure, PROCESS is left closed. */
function openAndWait(process: Process, action: string, start: () => void): SocketEnds {
  let outcome = null as Outcome | null;
  const listener = listenerFor(process, (event) => (outcome ??= event));
  process.channel = openChannel(listener, process.channel || undefined);
  start();
  return unwindProtect(
    () => {
      while (outcome === null) sleepInterruptibly(Infinity);
      return outcome.kind === 'opened' ? outcome.ends : signalFailure(action, outcome.failure, process);
    },
    () => {
      if (outcome?.kind === 'opened') return;
      closeChannel(process.channel);
      process.status = { state: 'failed', code: 0 };
      deleteProcess(process);
    },
  );
}

function announceOutcome(process: Process, outcome: Outcome): void {
  if (process.status.state !== 'connect') return;
  if (outcome.kind === 'opened') {
    recordEnds(process, outcome.ends);
    return changeStatus(process, { state: 'open', code: 0 }, 'open\n');
  }
  const { code, message } = outcome.failure;
  const number = isSystemError(code) ? constants.errno[code] : 0;
  changeStatus(
    process,
    { state: 'failed', code: number },
    number ? `failed with code ${number}\n` : `failed: ${message}\n`,
  );
}

function makeNetworkProcess(options: ProcessOptions): Process {
  const request = requestOf(options);
  const process = newProcess('network', options, 'open-network-stream', [
    options.get(':host'),
    options.get(':service'),
  ]);
  const start = (): void => tellHost('openSocket', { ...request, channel: process.channel });
  if (options.get(':nowait') !== null && !request.isDatagram) {
    if (request.isServer) error('‘:server’ is incompatible with ‘:nowait’');
    process.status = { state: 'connect', code: 0 };
    process.channel = openChannel(
      listenerFor(process, (outcome) => addJob(process, () => announceOutcome(process, outcome))),
    );
    start();
  } else {
    const action = request.isServer ? 'Cannot bind server socket' : 'make client process failed';
    recordEnds(process, openAndWait(process, action, start));
    if (request.isDatagram) process.peer = request.endpoint;
    else if (request.isServer) process.status = { state: 'listen', code: 0 };
  }
  addProcess(process);
  return process;
}

defun(
  'make-network-process',
  [rest(any)],
  `Open a network connection or server, and return its process. ARGS are keywords and values:
:host HOST         a name or address; nil and \`local' mean this machine only
:service SERVICE   a port or its name, t for any free port, or a socket's file name
:family FAMILY     \`ipv4', \`ipv6', or \`local' for a Unix-domain socket
:remote, :local    an address, instead of those three
:type TYPE         nil for a stream, or \`datagram'
:server BOOL       listen; each client gets a process with the server's filter, sentinel and plist
:log FUNCTION      called with the server, each new client and a message
:nowait BOOL       return at once, and tell the sentinel whether it opened
:tls-parameters X  if non-nil, speak TLS, and check the host's certificate
:stop BOOL, :plist PLIST, and :name, :buffer, :coding, :noquery, :filter, :sentinel as for \`make-process'`,
  (args) => (args.length === 0 ? null : makeNetworkProcess(new ProcessOptions(toList(args)))),
);

defun(
  'network--start-tls',
  [anyProcess, text],
  'Make the open connection PROCESS speak TLS, checking that the certificate is for HOST.',
  (process, host) => {
    if (process.type !== 'network' || process.status.state !== 'open' || process.peer) {
      error(`Process ${process.name} is not an open network stream`);
    }
    openAndWait(process, 'TLS negotiation failed', () => tellHost('startTls', process.channel, host));
    return process;
  },
);

defun(
  'process-contact',
  [anyProcess, optional(any), optional(any)],
  `Return (HOST SERVICE) for the connection PROCESS, or t for any other process.
With KEY, return that keyword's value among those it was made with; with t, the whole plist.
It never blocks, so NO-BLOCK is ignored.`,
  (process, key, _noBlock) => {
    if (process.type === 'real' || (key === null && process.type === 'pipe')) return t;
    const current: Value[] = [
      sym(':buffer'),
      process.buffer,
      sym(':filter'),
      process.filter,
      sym(':sentinel'),
      process.sentinel,
    ];
    const property = (keyword: Value): Value => plistGet(toList(current, process.contact), keyword);
    if (key === t) return process.contact;
    return key === null ? list(property(sym(':host')), property(sym(':service'))) : property(key);
  },
);

defun(
  'process-datagram-address',
  [anyProcess],
  'Return the address that the datagram connection PROCESS sends to, or nil.',
  (process) => process.peer && addressValue(process.peer),
);

defun(
  'set-process-datagram-address',
  [anyProcess, any],
  'Make the datagram connection PROCESS send to ADDRESS. Return nil if it is no such connection.',
  (process, address) => {
    if (process.peer === null) return null;
    process.peer = endpointOf(address);
    return address;
  },
);
