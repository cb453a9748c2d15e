import type { Kind } from '../kind';
import { calls } from './calls';
import { edits } from './edits';
import { keys } from './keys';
import { regexps } from './regexps';
import { screens } from './screens';
import { syntax } from './syntax';

export const KINDS: Readonly<Record<string, Kind>> = { calls, regexps, syntax, edits, keys, screens };
