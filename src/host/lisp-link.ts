// The host's end of the link between the threads.
import type { HostCall, HostEvent, HostFailure, HostServices, Reply, WorkerSetup } from './protocol';

export function failureOf(thrown: unknown): HostFailure {
  const { code, message } = thrown as NodeJS.ErrnoException;
  return { code, message };
}

export class LispLink {
  constructor(private readonly setup: WorkerSetup) {}

  post(event: HostEvent): void {
    this.setup.events.postMessage(event);
    this.wake();
  }

  /** Answers the Lisp thread's calls with SERVICES from now on. */
  provide(services: Partial<HostServices>): void {
    this.setup.events.on('message', async ({ service, args, serial }: HostCall) => {
      try {
        const value = await (services[service] as (...args: unknown[]) => unknown)(...args);
        if (serial !== undefined) this.reply({ serial, value });
      } catch (thrown) {
        if (serial !== undefined) this.reply({ serial, failure: failureOf(thrown) });
      }
    });
  }

  private reply(reply: Reply): void {
    this.setup.replies.postMessage(reply);
    this.wake();
  }

  private wake(): void {
    Atomics.add(this.setup.postCount, 0, 1);
    Atomics.notify(this.setup.postCount, 0);
  }
}
