// The Lisp functions that parse and move by syntax.
import { checkRegion, currentBuffer, setPoint } from '../../buffer';
import { any, defun, error, fixnum, flag, optional, position, sym } from '../../lisp';
import { bufferSubject } from '../sources';
import { CLASS_MASK, SyntaxClass, SyntaxFlag } from './codes';
import { overNextComment, overPreviousComment } from './comments';
import { Cursor, isQuoted } from './cursor';
import { ListScanner } from './lists';
import { SexpParser } from './parser';

const syntaxTableSymbol = sym('syntax-table');

function scan(from: number, count: number, depth: number, atoms: boolean): number | null {
  const subject = bufferSubject();
  const end = new ListScanner(subject, subject.source.indexOf(currentBuffer().clip(from)), depth, atoms).scan(count);
  return end === null ? null : subject.source.positionOf(end);
}

defun(
  'scan-lists',
  [fixnum, fixnum, fixnum],
  `The position COUNT lists after FROM, or before it if COUNT is negative.
Counting starts at DEPTH, and a list ends wherever the depth comes to zero:
a positive DEPTH leaves that many lists, and a negative one enters them.
Give nil if the buffer ends first; signal \`scan-error' if it ends inside a list.`,
  (from, count, depth) => scan(from, count, depth, false),
);

defun(
  'scan-sexps',
  [fixnum, fixnum],
  `The position COUNT expressions after FROM, or before it if COUNT is negative.
Give nil if the buffer ends first; signal \`scan-error' if delimiters do not balance.`,
  (from, count) => scan(from, count, 0, true),
);

defun(
  'forward-comment',
  [fixnum],
  `Move over COUNT comments and the whitespace before each; backward if negative.
Return t if there were that many.  Otherwise stop at the first other text.`,
  (count) => {
    const subject = bufferSubject();
    let motion = { index: subject.point, found: true };
    for (let left = Math.abs(count); left > 0 && motion.found; left--) {
      motion = (count > 0 ? overNextComment : overPreviousComment)(subject, motion.index);
    }
    setPoint(subject.source.positionOf(motion.index));
    return motion.found;
  },
);

defun('backward-prefix-chars', [], 'Move back over characters that are expression prefixes.', () => {
  const subject = bufferSubject();
  let index = subject.point;
  while (index > subject.begin) {
    const before = subject.previous(index);
    const code = subject.syntaxAt(before);
    if (((code & CLASS_MASK) !== SyntaxClass.Quote && !(code & SyntaxFlag.Prefix)) || isQuoted(subject, before)) break;
    index = before;
  }
  setPoint(subject.source.positionOf(index));
});

defun(
  'parse-partial-sexp',
  [position, position, optional(fixnum), flag, optional(any), optional(any)],
  `Parse from FROM to TO, leave point where that stopped, and return the state there.
Stop early on reaching the depth TARGETDEPTH; with STOPBEFORE, at the start of
an expression; with COMMENTSTOP, just inside a comment, or, if it is
\`syntax-table', just after either delimiter of a comment or string.
OLDSTATE is the state at FROM; without it, FROM is at top level.

A state is a list of:
 0. the depth in parentheses;
 1. the start of the innermost open list;
 2. the start of the last complete expression;
 3. in a string, the character that ends it, or t for a fence;
 4. in a comment, t, or how deep if it nests;
 5. t just after an escape character;
 6. the least depth met;
 7. the style of the comment, if it is not the first;
 8. the start of the string or comment;
 9. the starts of all open lists, outermost first;
10. the syntax of the last character, if it may combine with the next.`,
  (from, to, targetdepth, stopbefore, oldstate, commentstop) => {
    if (to < from) error('End position is smaller than start position');
    checkRegion(from, to);
    const subject = bufferSubject();
    const cursor = new Cursor(subject, subject.source.indexOf(from), subject.source.indexOf(to));
    const parser = new SexpParser(cursor, {
      targetDepth: targetdepth,
      beforeSexp: stopbefore,
      inComment: commentstop !== null,
      atBoundaries: commentstop === syntaxTableSymbol,
    });
    if (oldstate !== null) parser.resume(oldstate);
    parser.run();
    setPoint(subject.source.positionOf(cursor.index));
    return parser.toLisp();
  },
);
