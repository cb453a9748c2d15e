// Showing an unfinished key sequence in the echo area, once the user has paused.
import { currentMessage, showInEchoArea } from '../../display';
import { minibufferState } from '../../frames';
import {
  call,
  concatStrings,
  defvar,
  includes,
  isNumber,
  isSet,
  isString,
  type LispString,
  noninteractive,
  real,
  str,
  sym,
  t,
  type Value,
  valueOf,
} from '../../lisp';
import { describeEvent } from '../keys/description';
import { helpChar, helpEventList } from '../variables';
import { commandKeys } from './history';

const echoDelay = defvar(
  'echo-keystrokes',
  1,
  'The seconds of pause after which an unfinished key is shown; 0 for never.',
);
const echoHelp = defvar('echo-keystrokes-help', t, 'Non-nil to add a reminder of the help key to an unfinished key.');
const describePrefixState = sym('internal-echo-keystrokes-prefix');

export const keyEcho = {
  /** Once echoing has begun, further keys are shown at once. */
  isOn: false,
  prompt: null as LispString | null,
};

/** What the echo area held when keys were last shown there. */
let lastEcho: LispString | null = null;

export const isHelpEvent = (event: Value): boolean =>
  event === valueOf(helpChar) || includes(valueOf(helpEventList), event);

function echoedWords(): string[] {
  const prefixState = keyEcho.prompt ? null : call(describePrefixState);
  const words = commandKeys.events.map((event) => describeEvent(event, true));
  return isString(prefixState) ? [prefixState.text, ...words] : words;
}

function waitingSuffix(): string {
  const { events } = commandKeys;
  if (events.length === 1 && isHelpEvent(events[0])) return ' (Type ? for further options)-';
  const offersHelp =
    isSet(echoHelp) && isSet(helpChar) && events.length > 0 && !events.some(isHelpEvent) && !keyEcho.prompt;
  return offersHelp ? `- (${describeEvent(valueOf(helpChar))} for help)` : '-';
}

/** Shows the keys so far. IS_WAITING adds the dash that says that more are expected. */
export function echoKeys(isWaiting: boolean): void {
  if (isSet(noninteractive)) return;
  const words = echoedWords().join(' ');
  const keys = str(isWaiting && words !== '' ? words + waitingSuffix() : words);
  keyEcho.isOn = keyEcho.prompt !== null || words !== '';
  if (keyEcho.isOn) showInEchoArea(keyEcho.prompt ? concatStrings([keyEcho.prompt, keys]) : keys);
  lastEcho = currentMessage();
}

export function stopEchoing(): void {
  keyEcho.isOn = false;
  keyEcho.prompt = null;
}

/** A message that replaced the keys, as from a timer, ends their echo; a prompt comes back. */
export function stopEchoingIfReplaced(): void {
  if (keyEcho.isOn && !keyEcho.prompt && currentMessage() !== lastEcho) stopEchoing();
}

/** After a command: only one that sets a prefix argument keeps the echo going. */
export function stopEchoingUnlessPrefix(): void {
  if (keyEcho.isOn && (keyEcho.prompt || call(describePrefixState) === null)) stopEchoing();
}

/** How long a pause should start the echo; Infinity if none should. */
export function msBeforeEchoing(): number {
  const delay = valueOf(echoDelay);
  if (keyEcho.isOn || !isNumber(delay) || real(delay) <= 0 || minibufferState.activeWindow) return Infinity;
  return currentMessage() === null && echoedWords().length > 0 ? real(delay) * 1000 : Infinity;
}
