// Regexps, searching and syntax. Higher layers import from here.
export { searchFolding } from './case-folding';
export { matchEnd, matchStart, preservingMatchData } from './matching/match-data';
export { findInString } from './matching/search';
export { SyntaxClass } from './syntax/codes';
export { bufferSyntaxClass } from './syntax/table';
export { scanWords } from './syntax/words';
import './matching/replace';
import './matching/skip';
import './syntax/scanning';
