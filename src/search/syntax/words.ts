// Motion by words.
import { currentBuffer, setPoint } from '../../buffer';
import {
  call,
  CharTable,
  defcommand,
  defvar,
  fixnum,
  installWordTest,
  isCharTable,
  isFbound,
  isFixnum,
  isSet,
  isSymbol,
  optional,
  sym,
  valueOf,
} from '../../lisp';
import { bufferSubject } from '../sources';
import type { Subject } from '../subject';
import { splitsWords } from './categories';
import { CLASS_MASK, isEscape, SyntaxClass } from './codes';
import { pollAt } from './cursor';
import { bufferSyntaxClass } from './table';

const includeEscapes = defvar('words-include-escapes', null, 'Non-nil makes escape characters count as part of words.');

const boundaryFunctions = defvar(
  'find-word-boundary-function-table',
  new CharTable(null),
  `A char-table of functions that find the end of a word beginning with a character.
Each gets the character's position and a limit, which is before it when the
motion is backward, and returns the position of the word's other end.`,
);

const constrainToField = sym('constrain-to-field');
const symbolsAreWords = sym('case-symbols-as-words');

installWordTest((char) => {
  const syntaxClass = bufferSyntaxClass(char);
  return syntaxClass === SyntaxClass.Word || (syntaxClass === SyntaxClass.Symbol && isSet(symbolsAreWords));
});

function isWordAt(subject: Subject, index: number, escapesCount: boolean): boolean {
  pollAt(index);
  const code = subject.syntaxAt(index);
  return (code & CLASS_MASK) === SyntaxClass.Word || (escapesCount && isEscape(code));
}

/** The position after the next word from START, or null if there is none. */
function nextWordEnd(start: number, escapesCount: boolean): number | null {
  const subject = bufferSubject();
  let index = subject.source.indexOf(start);
  while (index < subject.end && !isWordAt(subject, index, escapesCount)) index = subject.next(index);
  if (index === subject.end) return null;
  const custom = customBoundary(subject, index, true);
  if (custom !== null) return custom;
  for (let char = subject.charAt(index); (index = subject.next(index)) < subject.end;) {
    if (!isWordAt(subject, index, escapesCount) || splitsWords(char, (char = subject.charAt(index)))) break;
  }
  return subject.source.positionOf(index);
}

/** The position before the previous word from START, or null if there is none. */
function previousWordStart(start: number, escapesCount: boolean): number | null {
  const subject = bufferSubject();
  let index = subject.source.indexOf(start);
  do {
    if (index === subject.begin) return null;
    index = subject.previous(index);
  } while (!isWordAt(subject, index, escapesCount));
  const custom = customBoundary(subject, index, false);
  if (custom !== null) return custom;
  while (index > subject.begin) {
    const before = subject.previous(index);
    if (!isWordAt(subject, before, escapesCount) || splitsWords(subject.charAt(before), subject.charAt(index))) break;
    index = before;
  }
  return subject.source.positionOf(index);
}

/** Where the word that is entered at INDEX ends, if a Lisp function decides that. */
function customBoundary(subject: Subject, index: number, isForward: boolean): number | null {
  const table = valueOf(boundaryFunctions);
  const finder = isCharTable(table) ? table.get(subject.charAt(index)) : null;
  if (!isSymbol(finder) || !isFbound(finder)) return null;
  const buffer = currentBuffer();
  const position = subject.source.positionOf(index);
  const found = call(finder, position, isForward ? buffer.pointMax : buffer.pointMin);
  const least = isForward ? position + 1 : position;
  return buffer.clip(!isFixnum(found) ? least : isForward ? Math.max(found, least) : Math.min(found, least));
}

/** The position COUNT words from START, or null if there are too few. */
export function scanWords(start: number, count: number): number | null {
  const escapesCount = isSet(includeEscapes);
  let position: number | null = start;
  for (let left = Math.abs(count); left > 0 && position !== null; left--) {
    position = count > 0 ? nextWordEnd(position, escapesCount) : previousWordStart(position, escapesCount);
  }
  return position;
}

defcommand(
  'forward-word',
  '^p',
  [optional(fixnum)],
  `Move forward over ARG words, or backward if ARG is negative.
Return t, or nil if the edge of the buffer or of a field stopped the motion.`,
  (arg) => {
    const buffer = currentBuffer();
    const count = arg ?? 1;
    const reached = scanWords(buffer.point, count);
    const wanted = reached ?? (count > 0 ? buffer.pointMax : buffer.pointMin);
    const hasFields = buffer.contents.properties !== null || buffer.overlays !== null;
    const allowed = hasFields ? fixnum(call(constrainToField, wanted, buffer.point)) : wanted;
    setPoint(allowed);
    return allowed === reached;
  },
);
