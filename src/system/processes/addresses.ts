// Network addresses as Lisp has them: [A B C D PORT], eight groups and a port, or a socket's file name.
import { networkInterfaces } from 'node:os';
import type { Endpoint } from '../../host/protocol';
import {
  any,
  cons,
  defun,
  error,
  fixnum,
  flag,
  isString,
  isVector,
  list,
  optional,
  str,
  sym,
  text,
  toList,
  type Value,
  vector,
} from '../../lisp';
import { askHost } from '../events/host-link';
import { sleepInterruptibly } from '../events/waiting';

const IPV4_PARTS = 4;
const IPV6_PARTS = 8;

function ipv6Groups(host: string): number[] {
  // The URL parser rewrites an embedded IPv4 address as two groups.
  const canonical = new URL(`http://[${host.split('%')[0]}]`).hostname.slice(1, -1);
  const [before, after = []] = canonical.split('::').map((half) => (half ? half.split(':') : []));
  const zeros = Array.from({ length: IPV6_PARTS - before.length - after.length }, () => '0');
  return [...before, ...zeros, ...after].map((group) => parseInt(group, 16));
}

const partsOf = (host: string): number[] => (host.includes(':') ? ipv6Groups(host) : host.split('.').map(Number));

export function addressValue(endpoint: Endpoint): Value {
  return 'path' in endpoint ? str(endpoint.path) : vector([...partsOf(endpoint.host), endpoint.port]);
}

export function endpointOf(address: Value): Endpoint {
  if (isString(address)) return { path: address.text };
  const parts = isVector(address) ? address.items.map(fixnum) : [];
  const port = parts.pop()!;
  if (parts.length === IPV4_PARTS) return { host: parts.join('.'), port };
  if (parts.length === IPV6_PARTS) return { host: parts.map((group) => group.toString(16)).join(':'), port };
  return error('Malformed network address');
}

export function ipVersion(family: Value): 4 | 6 | undefined {
  if (family === null) return undefined;
  return family === sym('ipv4') ? 4 : family === sym('ipv6') ? 6 : error('Unknown address family');
}

defun(
  'format-network-address',
  [any, flag],
  'Return the network ADDRESS as a string, without its port if OMIT-PORT is non-nil.',
  (address, omitPort) => {
    if (!isVector(address)) return isString(address) ? address : null;
    const { length } = address.items;
    const lacksPort = length === IPV4_PARTS || length === IPV6_PARTS;
    if (!lacksPort && length !== IPV4_PARTS + 1 && length !== IPV6_PARTS + 1) return null;
    const { host, port } = endpointOf(lacksPort ? vector([...address.items, 0]) : address) as {
      host: string;
      port: number;
    };
    return str(lacksPort || omitPort ? host : host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`);
  },
);

defun(
  'network-lookup-address-info',
  [text, optional(any), optional(any)],
  `Return the addresses of the host NAME, or nil if it has none.
FAMILY may be \`ipv4' or \`ipv6'. If HINT is \`numeric', NAME must be an address itself.`,
  (name, family, hint) => {
    if (hint === sym('numeric') && !(require('node:net') as typeof import('node:net')).isIP(name)) return null;
    const asking = { onFailure: (): never => error(`Cannot look up ${name}`), sleep: sleepInterruptibly };
    const hosts = askHost(asking, 'lookUpHost', name, ipVersion(family) ?? 0);
    return toList(hosts.map((host) => addressValue({ host, port: 0 })));
  },
);

defun(
  'network-interface-list',
  [flag, optional(any)],
  `Return the network interfaces as (NAME . ADDRESS), or with FULL as (NAME ADDRESS BROADCAST NETMASK).
FAMILY may be \`ipv4' or \`ipv6'.`,
  (full, family) => {
    const version = ipVersion(family);
    const entries = Object.entries(networkInterfaces()).flatMap(([name, addresses = []]) =>
      addresses
        .filter((entry) => version === undefined || entry.family === `IPv${version}`)
        .map(({ address, netmask }) => {
          const [own, mask] = [partsOf(address), partsOf(netmask)];
          const ones = own.length === IPV4_PARTS ? 0xff : 0xffff;
          const broadcast = own.map((part, index) => part | (ones & ~mask[index]));
          const values = [own, broadcast, mask].map((parts) => vector([...parts, 0]));
          return cons(str(name), full ? list(...values) : values[0]);
        }),
    );
    return toList(entries);
  },
);
