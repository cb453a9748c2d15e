// Starting subprocesses, and reporting their output and their end.
import type { ChildProcess } from 'node:child_process';
import { closeSync, existsSync } from 'node:fs';
import { constants } from 'node:os';
import type { Channel, ChannelTable } from './channels';
import { type Launch, launchOf, launchOnPty, launchThroughShell, PTY_GREETING, tiedToEditor } from './launching';
import { openOutputPipe, type OutputPipe } from './pipes';
import type { Destination, Spawned, SpawnRequest } from './protocol';

type Stdio = 'ignore' | 'pipe' | number;

/** util-linux's `script`. The BSD one takes other options and refuses a socket as its input. */
const SCRIPT_LOCATIONS = process.platform === 'linux' ? ['/usr/bin/script', '/bin/script'] : [];
const SETPRIV = '/usr/bin/setpriv';

/** Resolves once LAUNCH is running. Each child leads a session of its own, and so cannot touch our terminal. */
function start({ file, args, cwd, env }: Launch, stdio: Stdio[]): Promise<ChildProcess> {
  const { spawn } = require('node:child_process') as typeof import('node:child_process');
  return new Promise((resolve, reject) => {
    const child = spawn(file, args, { cwd, env, stdio, detached: true }).on('error', reject);
    if (child.pid !== undefined) resolve(child);
  });
}

function reportExit(channel: Channel, code: number | null, signal: NodeJS.Signals | null): void {
  channel.post({ kind: 'exit', status: signal ? constants.signals[signal] : code!, isSignal: signal !== null });
}

async function spawnWithPipes(request: SpawnRequest, channels: ChannelTable): Promise<Spawned> {
  const channel = channels.open(request.channel);
  const pipes: OutputPipe[] = [];
  const stdioFor = (destination: Destination): Stdio => {
    if (destination === null) return 'ignore';
    if ('descriptor' in destination) return destination.descriptor;
    const pipe = openOutputPipe(channels.open(destination.channel));
    if (pipe) pipes.push(pipe);
    return pipe?.writeEnd ?? 'pipe';
  };
  const { input, output, errors } = request;
  const stdin = input === 'channel' ? 'pipe' : (input ?? 'ignore');
  const stdout = stdioFor(output);
  const shellMustMerge = errors === 'with-output' && stdout === 'pipe';
  const stderr = errors !== 'with-output' ? stdioFor(errors) : shellMustMerge ? 'ignore' : stdout;
  const launch = shellMustMerge ? launchThroughShell(request, ['exec 2>&1']) : launchOf(request);

  const child = await start(launch, [stdin, stdout, stderr]).finally(() => {
    for (const pipe of pipes) closeSync(pipe.writeEnd);
  });
  if (child.stdin) channel.writeTo(child.stdin);
  for (const [stream, destination] of [[child.stdout, output] as const, [child.stderr, errors] as const]) {
    if (stream) channels.open((destination as { channel: number }).channel).readFrom(stream);
  }
  // A sentinel must see all the output, even when a grandchild keeps the pipe open.
  child.on('close', (code, signal) => {
    for (const pipe of pipes) pipe.drain();
    reportExit(channel, code, signal);
  });
  return { pid: child.pid!, ttyName: null };
}

/** Resolves to null if SCRIPT could not make a terminal. */
async function spawnOnPty(request: SpawnRequest, channel: Channel, script: string): Promise<Spawned | null> {
  const launch = launchOnPty(request, script);
  // Left to itself, `script` outlives us and goes on reading its program's output.
  const child = await start(existsSync(SETPRIV) ? tiedToEditor(launch, SETPRIV) : launch, ['pipe', 'pipe', 'ignore']);
  const output = child.stdout!;
  return new Promise((resolve) => {
    let received = Buffer.alloc(0);
    const awaitGreeting = (bytes: Buffer): void => {
      received = Buffer.concat([received, bytes]);
      if (!received.includes('\n')) return;
      const greeting = PTY_GREETING.exec(received.toString('latin1'));
      if (!greeting) return void child.kill('SIGKILL');
      output.off('data', awaitGreeting);
      channel.readFrom(output);
      channel.writeTo(child.stdin!);
      // Without `script` the terminal hangs up, as when any other terminal closes.
      channel.onClose = () => child.kill('SIGKILL');
      if (received.length > greeting[0].length) channel.deliver(received.subarray(greeting[0].length));
      child.on('close', (code, signal) => reportExit(channel, code, signal));
      resolve({ pid: Number(greeting[1]), ttyName: greeting[2] });
    };
    output.on('data', awaitGreeting);
    child.on('close', () => resolve(null));
  });
}

export async function spawnSubprocess(request: SpawnRequest, channels: ChannelTable): Promise<Spawned> {
  const script = request.wantsPty && SCRIPT_LOCATIONS.find(existsSync);
  const onPty = script && (await spawnOnPty(request, channels.open(request.channel), script).catch(() => null));
  return onPty || spawnWithPipes(request, channels);
}
