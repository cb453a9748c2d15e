// `tsemacs --client`: asks an editor that has run `server-start` to open files, and waits until it is done.
import { lstatSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { exit } from './lifetime';

const USAGE = 'usage: tsemacs --client [-n | --no-wait] [-s NAME] [-e | --eval] [+LINE[:COLUMN]] FILE...';
const ESCAPES: Record<string, string> = { '&': '&&', '-': '&-', '\n': '&n', ' ': '&_' };
const OTHERS_PERMISSIONS = 0o077;

const quote = (word: string): string => word.replace(/[-&\n ]/g, (char) => ESCAPES[char]);
const unquote = (word: string): string =>
  word.replace(/&./g, (pair) => Object.keys(ESCAPES).find((char) => ESCAPES[char] === pair) ?? ' ');

function parseArguments(args: string[]): { serverName: string; words: string[] } {
  const words = ['-dir', quote(join(process.cwd(), '/'))];
  const operands: string[] = [];
  let serverName = 'server';
  let evaluates = false;
  for (let arg; (arg = args.shift()) !== undefined;) {
    if (arg === '--') operands.push(...args.splice(0));
    else if (arg === '-n' || arg === '--no-wait') words.push('-nowait');
    else if (arg === '-e' || arg === '--eval') evaluates = true;
    else if (arg === '-s' || arg === '--socket-name') serverName = args.shift() ?? exit(1, USAGE);
    else if (arg.startsWith('-')) exit(1, `unknown option ${arg}; ${USAGE}`);
    else operands.push(arg);
  }
  if (operands.length === 0) exit(1, USAGE);
  for (const operand of operands) {
    if (evaluates) words.push('-eval', quote(operand));
    else if (/^\+\d+(:\d+)?$/.test(operand)) words.push('-position', operand);
    else words.push('-file', quote(resolve(operand)));
  }
  return { serverName, words };
}

/** As `server-socket-dir` has it. Someone else's directory could hold a socket that only pretends. */
function socketNamed(name: string): string {
  const { XDG_RUNTIME_DIR, TMPDIR = '/tmp' } = process.env;
  const directory = XDG_RUNTIME_DIR ? join(XDG_RUNTIME_DIR, 'tsemacs') : join(TMPDIR, `tsemacs${process.geteuid!()}`);
  const socket = resolve(directory, name);
  const status = lstatSync(dirname(socket), { throwIfNoEntry: false });
  if (status && (status.uid !== process.geteuid!() || status.mode & OTHERS_PERMISSIONS)) {
    exit(1, `${dirname(socket)} is not a directory of yours alone`);
  }
  return socket;
}

function showAnswer(answer: string): void {
  for (const line of answer.split('\n')) {
    const [keyword, word = ''] = line.split(' ');
    if (keyword === '-print') process.stdout.write(`${unquote(word)}\n`);
    if (keyword !== '-error') continue;
    process.stderr.write(`tsemacs: ${unquote(word)}\n`);
    process.exitCode = 1;
  }
}

export function runClient(args: string[]): void {
  const { serverName, words } = parseArguments(args);
  const path = socketNamed(serverName);
  const socket = (require('node:net') as typeof import('node:net')).connect(path).setEncoding('utf8');
  let answer = '';
  socket.on('error', () => exit(1, `no editor is listening on ${path}; run M-x server-start in one`));
  socket.on('data', (text: string) => (answer += text));
  socket.on('end', () => showAnswer(answer));
  socket.write(`${words.join(' ')}\n`);
}
