// Which characters a search takes to be the same when it ignores case.
import { caseFoldSearch } from '../buffer';
import { caseVariants, CharTable, currentCaseTable, hasStandardCase, isSet } from '../lisp';

/** A compiled pattern is good only under the folding it was made with, which is compared by identity. */
export interface CaseFolding {
  /** CHAR and the characters that differ from it only in case. */
  variants(char: number): readonly number[];
}

const standardFolding: CaseFolding = { variants: caseVariants };

/** A custom table counts as changed when the case of one of this many first characters has. */
const WATCHED_CHARS = 0x530;

interface CustomFolding extends CaseFolding {
  changeCount: number;
  readonly signature: string;
}
const customFoldings = new WeakMap<CharTable, CustomFolding>();

function customFolding(table: CharTable): CaseFolding {
  let folding = customFoldings.get(table);
  if (folding?.changeCount === CharTable.changeCount) return folding;
  const signature = Array.from({ length: WATCHED_CHARS }, (_, char) => caseVariants(char)).join(';');
  if (folding?.signature !== signature) folding = { variants: caseVariants, signature, changeCount: 0 };
  folding.changeCount = CharTable.changeCount;
  customFoldings.set(table, folding);
  return folding;
}

/** The folding that `case-fold-search` asks for in the current buffer. */
export function searchFolding(): CaseFolding | null {
  if (!isSet(caseFoldSearch)) return null;
  return hasStandardCase() ? standardFolding : customFolding(currentCaseTable());
}
