// TCP, TLS, UDP and Unix-domain sockets, as clients and as servers.
import type { AddressInfo, Socket } from 'node:net';
import type { Channel, ChannelTable } from './channels';
import { failureOf } from './lisp-link';
import type { Endpoint, SocketEnds, SocketRequest } from './protocol';

const net = (): typeof import('node:net') => require('node:net') as typeof import('node:net');
const tls = (): typeof import('node:tls') => require('node:tls') as typeof import('node:tls');

const endpointOf = (address: AddressInfo | string): Endpoint =>
  typeof address === 'string' ? { path: address } : { host: address.address, port: address.port };

function endsOf(socket: Socket, remotePath = '', localPath = ''): SocketEnds {
  if (socket.remoteAddress === undefined) return { local: { path: localPath }, remote: { path: remotePath } };
  return {
    local: { host: socket.localAddress!, port: socket.localPort! },
    remote: { host: socket.remoteAddress, port: socket.remotePort! },
  };
}

const reportFailure =
  (channel: Channel) =>
  (thrown: unknown): void =>
    channel.post({ kind: 'failed', failure: failureOf(thrown) });

/** Makes SOCKET the channel's stream, and reports it open at READY_EVENT. */
function connectChannel(channel: Channel, socket: Socket, readyEvent: string, path?: string): void {
  const onFailure = reportFailure(channel);
  socket.once('error', onFailure);
  socket.once(readyEvent, () => {
    socket.off('error', onFailure).setNoDelay();
    channel.post({ kind: 'opened', ends: endsOf(socket, path) });
  });
  channel.readFrom(socket);
  channel.writeTo(socket);
}

/** The options that have HOST's certificate checked. TLS forbids naming a server by its address. */
const tlsIdentity = (host: string): { host: string; servername?: string } =>
  net().isIP(host) ? { host } : { host, servername: host };

function connect({ endpoint, family, usesTls }: SocketRequest, channel: Channel): void {
  if ('path' in endpoint) return connectChannel(channel, net().connect(endpoint), 'connect', endpoint.path);
  const options = { ...endpoint, family };
  if (usesTls) connectChannel(channel, tls().connect({ ...options, ...tlsIdentity(endpoint.host) }), 'secureConnect');
  else connectChannel(channel, net().connect(options), 'connect');
}

function listen({ endpoint }: SocketRequest, channel: Channel, channels: ChannelTable): void {
  const server = net().createServer({ noDelay: true }, (socket) => {
    const client = channels.open();
    const path = 'path' in endpoint ? endpoint.path : '';
    channel.post({ kind: 'accepted', client: client.id, ends: endsOf(socket, '', path) });
    client.readFrom(socket);
    client.writeTo(socket);
  });
  channel.onClose = () => server.close();
  server.on('error', reportFailure(channel));
  server.listen(endpoint, () => {
    channel.post({ kind: 'opened', ends: { local: endpointOf(server.address()!), remote: null } });
  });
}

function openDatagram({ endpoint, family, isServer }: SocketRequest, channel: Channel): void {
  if ('path' in endpoint) throw new Error('Local datagram sockets are not supported');
  const { createSocket } = require('node:dgram') as typeof import('node:dgram');
  const socket = createSocket(family === 6 || net().isIPv6(endpoint.host) ? 'udp6' : 'udp4');
  channel.onClose = () => socket.close();
  channel.sendDatagram = (bytes, recipient = endpoint) => {
    if ('port' in recipient) socket.send(bytes, recipient.port, recipient.host, () => undefined);
  };
  socket.on('message', (bytes, sender) => channel.isBackedUp || channel.deliver(bytes, endpointOf(sender)));
  socket.on('error', reportFailure(channel));
  socket.bind(isServer ? { address: endpoint.host, port: endpoint.port } : {}, () => {
    channel.post({ kind: 'opened', ends: { local: endpointOf(socket.address()), remote: isServer ? null : endpoint } });
  });
}

export function openSocket(request: SocketRequest, channels: ChannelTable): void {
  const channel = channels.open(request.channel);
  try {
    if (request.isDatagram) openDatagram(request, channel);
    else if (request.isServer) listen(request, channel, channels);
    else connect(request, channel);
  } catch (thrown) {
    reportFailure(channel)(thrown);
  }
}

export function startTls(channel: Channel, hostName: string): void {
  const socket = (channel.reader as Socket).removeAllListeners('data');
  connectChannel(channel, tls().connect({ socket, ...tlsIdentity(hostName) }), 'secureConnect');
}

export async function lookUpHost(name: string, family: 0 | 4 | 6): Promise<string[]> {
  const { lookup } = require('node:dns/promises') as typeof import('node:dns/promises');
  const found = await lookup(name, { family, all: true }).catch(() => []);
  return found.map(({ address }) => address);
}
