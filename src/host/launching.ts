// Turning a request for a subprocess into a command that Node can start.
import { isUtf8 } from 'node:buffer';
import type { ByteString, SpawnRequest } from './protocol';

export interface Launch {
  readonly file: string;
  readonly args: string[];
  readonly cwd: string;
  readonly env: Record<string, string>;
}

export const SHELL = '/bin/sh';

const isText = (bytes: ByteString): boolean => isUtf8(Buffer.from(bytes, 'latin1'));
const asText = (bytes: ByteString): string => Buffer.from(bytes, 'latin1').toString();

/** A shell word for BYTES. Node passes only UTF-8, so other bytes are left for the shell to make. */
function shellWord(bytes: ByteString): string {
  const quoted = `'${bytes.replaceAll("'", `'\\''`)}'`;
  if (isText(bytes)) return asText(quoted);
  return quoted.replace(/[\x80-\xff]+/g, (run) => {
    const escapes = [...run].map((byte) => `\\${byte.charCodeAt(0).toString(8)}`);
    return `'"$(printf '${escapes.join('')}')"'`;
  });
}

function textEnvironment(entries: readonly ByteString[]): Record<string, string> {
  const pairs = entries.filter(isText).map((entry) => /^([^=]*)=(.*)$/s.exec(asText(entry))!.slice(1));
  return Object.fromEntries(pairs) as Record<string, string>;
}

/** A shell that runs the commands PRELUDE and then becomes the program of REQUEST. */
export function launchThroughShell({ command, directory, environment }: SpawnRequest, prelude: string[] = []): Launch {
  const steps = [
    ...prelude,
    ...environment.filter((entry) => !isText(entry)).map((entry) => `command export ${shellWord(entry)}`),
    `cd ${shellWord(directory)} && exec ${command.map(shellWord).join(' ')}`,
  ];
  return { file: SHELL, args: ['-c', steps.join('\n')], cwd: '/', env: textEnvironment(environment) };
}

export function launchOf(request: SpawnRequest): Launch {
  const { command, directory, environment } = request;
  if (![directory, ...command, ...environment].every(isText)) return launchThroughShell(request);
  const [file, ...args] = command.map(asText);
  return { file, args, cwd: asText(directory), env: textEnvironment(environment) };
}

/** LAUNCH under the program SETPRIV, so that the kernel ends it when the editor is killed outright. */
export function tiedToEditor(launch: Launch, setpriv: string): Launch {
  return { ...launch, file: setpriv, args: ['--pdeathsig', 'KILL', launch.file, ...launch.args] };
}

/** The first line of output from `launchOnPty`, which says that the terminal is ready. */
export const PTY_GREETING = /^(\d+) (\S+)\r?\n/;

/**
 * The program of REQUEST on a pseudo-terminal. Node cannot make one, so the program SCRIPT does. As under
 * GNU Emacs, the terminal neither echoes nor edits input, and leaves newlines alone.
 */
export function launchOnPty(request: SpawnRequest, script: string): Launch {
  const shell = request.environment.find((entry) => entry.startsWith('SHELL='));
  const { args, cwd, env } = launchThroughShell(request, [
    'command -p stty -echo -onlcr erase undef kill undef',
    'echo $$ $(command -p tty)',
    shell ? `export ${shellWord(shell)}` : 'unset SHELL',
  ]);
  return { file: script, args: ['-qefc', args[1], '/dev/null'], cwd, env: { ...env, SHELL } };
}
