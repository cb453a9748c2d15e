// The values of the %-constructs in a mode line.
import { bufferFileName, bufferReadOnly, columnAt, defaultDirectory, type LispBuffer, modeName } from '../../buffer';
import type { Window } from '../../frames';
import {
  call,
  charToText,
  defvar,
  isFbound,
  isFixnum,
  isString,
  type LispString,
  printToText,
  sym,
  type Value,
  valueIn,
  valueOf,
} from '../../lisp';
import { guarded } from '../guarded-calls';
import { windowEnd } from '../redisplay/window-layout';

const lineNumberDisplayLimit = defvar(
  'line-number-display-limit',
  null,
  'If non-nil, the size of buffer above which the mode line shows no line number.',
);

/** The constructs whose values are padded on the left. */
export const NUMERIC_CONSTRUCTS = 'lcCiI';
/** The constructs whose values can change when point moves within a line. */
export const COLUMN_CONSTRUCTS = 'cC';
const MAX_BRACKETS = 5;

function ask(name: string, ...args: Value[]): Value {
  const callee = sym(name);
  return isFbound(callee) ? guarded(callee, () => call(callee, ...args)) : null;
}

const textOf = (value: Value): LispString | string => (isString(value) ? value : '');

function abbreviatedSize(size: number): string {
  let scaled = size;
  let unit = 0;
  for (; scaled >= 999.5; unit++) scaled /= 1000;
  return unit === 0 ? String(size) : `${scaled < 9.95 ? scaled.toFixed(1) : Math.round(scaled)}${' kMGTP'[unit]}`;
}

/** PART of WHOLE, rounded up, but never 100. */
const percent = (part: number, whole: number): number => Math.min(Math.ceil((100 * part) / Math.max(whole, 1)), 99);

function scrollPosition(code: string, window: Window, { pointMin, pointMax }: LispBuffer): string {
  const start = window.start;
  const end = windowEnd(window);
  const [atTop, atBottom] = [start <= pointMin, end >= pointMax];
  const share = (part: number, whole = pointMax - pointMin): string => `${String(percent(part, whole)).padStart(2)}%`;
  if (atTop && atBottom) return 'All';
  if (code === 'q') {
    const [from, to] = [
      atTop ? 0 : percent(start - pointMin, pointMax - pointMin),
      atBottom ? 100 : percent(end - pointMin, pointMax - pointMin),
    ];
    return from === to ? `${from}%` : `${from}-${to}%`;
  }
  if (atBottom) return 'Bottom';
  if (code === 'P') return `${atTop ? 'Top' : ''}${share(end - pointMin)}`;
  if (atTop) return 'Top';
  return code === 'p' ? share(start - pointMin) : share(start - pointMin, start - pointMin + pointMax - end);
}

function codingMnemonics(buffer: LispBuffer, withLineEnds: boolean): string {
  const own = valueIn(sym('buffer-file-coding-system'), buffer);
  const mnemonic = (coding: Value): string => {
    const char = coding === null ? null : ask('coding-system-mnemonic', coding);
    return !buffer.multibyte ? ' ' : isFixnum(char) ? charToText(char) : '-';
  };
  const lineEnds = withLineEnds ? ask('coding-system-eol-type-mnemonic', own) : null;
  return (
    [ask('keyboard-coding-system'), ask('terminal-coding-system'), own].map(mnemonic).join('') +
    (isString(lineEnds) ? lineEnds.text : '')
  );
}

function recursionBrackets(bracket: string): string {
  const depth = Number(ask('recursion-depth') ?? 0) - Number(ask('minibuffer-depth') ?? 0);
  if (depth <= MAX_BRACKETS) return bracket.repeat(Math.max(depth, 0));
  return bracket === '[' ? '[[[... ' : ' ...]]]';
}

/** What %CODE shows for BUFFER, which is current, in WINDOW. */
export function percentConstruct(code: string, window: Window, buffer: LispBuffer): LispString | string {
  const isReadOnly = (): boolean => valueIn(bufferReadOnly, buffer) !== null;
  switch (code) {
    case '%':
      return '%';
    case 'b':
      return buffer.name;
    case 'f':
      return textOf(valueIn(bufferFileName, buffer));
    case 'F':
      return window.frame.name;
    case '*':
      return isReadOnly() ? '%' : buffer.isModified ? '*' : '-';
    case '+':
      return buffer.isModified ? '*' : isReadOnly() ? '%' : '-';
    case '&':
      return buffer.isModified ? '*' : '-';
    case 'l': {
      const limit = valueOf(lineNumberDisplayLimit);
      if (isFixnum(limit) && buffer.pointMax - buffer.pointMin > limit) return '??';
      return String(buffer.text.countNewlines(buffer.pointMin, buffer.point) + 1);
    }
    case 'c':
    case 'C':
      return String(columnAt(buffer.point) + (code === 'C' ? 1 : 0));
    case 'i':
      return String(buffer.pointMax - buffer.pointMin);
    case 'I':
      return abbreviatedSize(buffer.pointMax - buffer.pointMin);
    case 'n':
      return buffer.isNarrowed ? ' Narrow' : '';
    case 'o':
    case 'p':
    case 'P':
    case 'q':
      return scrollPosition(code, window, window.buffer!);
    case 'm':
      return textOf(valueIn(modeName, buffer));
    case 'M':
      return textOf(valueIn(sym('global-mode-string'), buffer));
    case 's': {
      const process = ask('get-buffer-process', buffer);
      return process === null ? 'no process' : printToText(ask('process-status', process));
    }
    case '@': {
      const directory = valueIn(defaultDirectory, buffer);
      return isString(directory) && directory.text.includes(':') && ask('file-remote-p', directory) !== null
        ? '@'
        : '-';
    }
    case 'z':
    case 'Z':
      return codingMnemonics(buffer, code === 'Z');
    case '[':
    case ']':
      return recursionBrackets(code);
    case '-':
      return '-'.repeat(Math.max(window.width, 2));
    default:
      return '';
  }
}
