// The *Messages* buffer.
import { findBuffer, getBufferCreate, Insertion, type LispBuffer, splice, withBuffer } from '../../buffer';
import { windowsShowing } from '../../frames';
import { call, defun, defvar, isFbound, isFixnum, isString, str, sym, valueOf } from '../../lisp';

const messageLogMax = defvar(
  'message-log-max',
  1000,
  'How many lines *Messages* keeps: t for all, nil to log nothing.',
);
const messagesBufferName = defvar(
  'messages-buffer-name',
  str('*Messages*'),
  'The name of the buffer that messages are logged in.',
);
const messagesBufferMode = sym('messages-buffer-mode');

const withMode = new WeakSet<LispBuffer>();

function messagesBuffer(): LispBuffer {
  const value = valueOf(messagesBufferName);
  const name = isString(value) ? value.text : '*Messages*';
  const buffer = findBuffer(name) ?? getBufferCreate(name);
  if (!withMode.has(buffer) && isFbound(messagesBufferMode)) {
    withMode.add(buffer);
    withBuffer(buffer, () => call(messagesBufferMode));
  }
  return buffer;
}

/** What replaces the PREVIOUS line of the log when LINE follows it, or null if both stay. */
function coalesce(previous: string, line: string): string | null {
  if (previous === line) return `${line} [2 times]`;
  const repeats = previous.startsWith(line) && /^ \[(\d+) times\]$/.exec(previous.slice(line.length));
  if (repeats) return `${line} [${Number(repeats[1]) + 1} times]`;
  const dots = previous.indexOf('...');
  return dots >= 0 && line.startsWith(previous.slice(0, dots + 3)) ? line : null;
}

function appendLine(buffer: LispBuffer, text: string): void {
  const lastLineStart = (end: number): number => buffer.text.findNewlineBackward(end, 1) + 1 || 1;
  const { end } = buffer;
  const isAtLineStart = end === 1 || buffer.charAt(end - 1) === 10;
  const previousStart = end > 1 && isAtLineStart && !text.includes('\n') ? lastLineStart(end - 1) : end;
  const merged = previousStart < end ? coalesce(buffer.plainSubstring(previousStart, end - 1).text, text) : null;
  splice(
    buffer,
    merged === null ? end : previousStart,
    end,
    str(`${isAtLineStart ? '' : '\n'}${merged ?? text}\n`),
    Insertion.Plain,
  );
}

function changeLog(change: (buffer: LispBuffer) => void): void {
  const limit = valueOf(messageLogMax);
  if (limit === null) return;
  const buffer = messagesBuffer();
  buffer.restrict(1, buffer.end);
  const followers = windowsShowing(buffer).filter((window) => window.point === buffer.end);
  const pointFollows = buffer.point === buffer.end;
  change(buffer);
  const excess = isFixnum(limit) && buffer.end > limit ? buffer.text.countNewlines(1, buffer.end) - limit : 0;
  if (excess > 0) splice(buffer, 1, buffer.text.findNewline(1, buffer.end, excess) + 1, null, Insertion.Plain);
  if (pointFollows) buffer.point = buffer.end;
  for (const window of followers) window.point = buffer.end;
}

/** Adds TEXT to the log as a line, merging it with the one before if it repeats or continues that. */
export function logMessage(text: string): void {
  if (text !== '') changeLog((buffer) => appendLine(buffer, text));
}

/** Adds TEXT to the log without ending the line. */
export function logOutput(text: string): void {
  changeLog((buffer) => splice(buffer, buffer.end, buffer.end, str(text), Insertion.Plain));
}

defun('messages-buffer', [], 'The buffer that messages are logged in, which is made if there is none.', messagesBuffer);
