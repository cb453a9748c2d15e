// Routing the host's events about subprocesses and sockets to whoever owns the channel.
import type { ChannelEvent, ChannelId } from '../../host/protocol';
import { onHostEvent, tellHost } from '../events/host-link';

/** Is called in the middle of any Lisp code, so it only records and queues. */
export type ChannelListener = (event: ChannelEvent) => void;

const listeners = new Map<ChannelId, ChannelListener>();
let lastId = 0;

for (const kind of ['output', 'end', 'drained', 'exit', 'opened', 'failed', 'accepted'] as const) {
  onHostEvent(kind, (event) => listeners.get(event.channel)?.(event));
}

/** Gives LISTENER the events of the channel ID, by default a new one, and returns the id. */
export function openChannel(listener: ChannelListener, id: ChannelId = ++lastId): ChannelId {
  listeners.set(id, listener);
  return id;
}

export function closeChannel(id: ChannelId): void {
  if (listeners.delete(id)) tellHost('close', id);
}
