// Auto-saving: writing each changed buffer to a file of its own, from which it can be recovered.
import { mkdirSync } from 'node:fs';
import { hostname } from 'node:os';
import {
  bufferAutoSaveFileName,
  bufferFileName,
  bufferList,
  bufferSavedSize,
  currentBuffer,
  type LispBuffer,
  withBuffer,
} from '../../buffer';
import {
  bind,
  call,
  conditionCase,
  defcommand,
  defun,
  defvar,
  encodeUtf8,
  flag,
  inhibitQuit,
  isSet,
  isString,
  runHook,
  setValue,
  str,
  sym,
  t,
  text,
  type Value,
  valueIn,
  valueOf,
  withBindingLevel,
} from '../../lisp';
import { codingNamed, encodeFromBuffer, Encoder } from '../coding';
import { beforeExit } from '../session';
import { OWNER_READ_WRITE } from './creation';
import { attempt } from './errors';
import { handledFor } from './handlers';
import { directoryPart, expandFileName, fileName, systemPath } from './names';
import { adoptNoLooser, replaceByRename } from './safe-save';
import { permissionsOf, statusOf } from './status';
import { failureOf, syscalls } from './syscalls';

const autoSaveHook = defvar('auto-save-hook', null, 'Hook run just before auto-saving.');
const listFileName = defvar(
  'auto-save-list-file-name',
  null,
  "The file that lists this session's auto-save files for `recover-session', or nil.",
);
const includeBigDeletions = defvar(
  'auto-save-include-big-deletions',
  null,
  'Non-nil means that a buffer is auto-saved even after much of its text is deleted.',
);

/** A buffer of more than this size that shrinks below this fraction would overwrite a more valuable auto-save. */
const SHRINK_GUARD = { size: 5000, fraction: 10 / 13 };
const TURNED_OFF = -1;

const message = (format: string | null, ...args: Value[]): Value =>
  call(sym('message'), format === null ? null : str(format), ...args);
const autoSaves = (buffer: LispBuffer): boolean => !buffer.base && isString(valueIn(bufferAutoSaveFileName, buffer));

function needsAutoSave(buffer: LispBuffer): boolean {
  const isTurnedOff = valueIn(bufferSavedSize, buffer) === TURNED_OFF;
  return autoSaves(buffer) && buffer.isModified && buffer.autoSavedTick < buffer.contents.tick && !isTurnedOff;
}

function hasShrunk(buffer: LispBuffer): boolean {
  const saved = Number(valueOf(bufferSavedSize));
  const isGuarded = isSet(bufferFileName) && !isSet(includeBigDeletions) && saved > SHRINK_GUARD.size;
  return isGuarded && buffer.text.length < saved * SHRINK_GUARD.fraction;
}

function noteAutoSaved(): void {
  const buffer = currentBuffer();
  buffer.autoSavedTick = buffer.contents.tick;
  setValue(bufferSavedSize, buffer.text.length);
}

function autoSaveCurrentBuffer(): void {
  const buffer = currentBuffer();
  const file = fileName(valueOf(bufferAutoSaveFileName));
  handledFor('write-region', [file], [null, null, file, null, sym('quietly')], () => {
    const original = isSet(bufferFileName) ? statusOf(fileName(valueOf(bufferFileName))) : undefined;
    attempt('Auto-saving', file, () =>
      replaceByRename(file, {
        contents: () => encodeFromBuffer(buffer, 1, buffer.end, new Encoder(codingNamed('utf-8-emacs-unix'))),
        sync: false,
        adopt: (fd) => original && adoptNoLooser(fd, original, (permissionsOf(original) & 0o666) | OWNER_READ_WRITE),
      }),
    );
  });
  noteAutoSaved();
}

/** Writes two lines for each buffer that auto-saves: its visited file, and its auto-save file. */
function writeListFile(): void {
  const prefix = valueIn(sym('auto-save-list-file-prefix'), currentBuffer());
  if (!isSet(listFileName) && isString(prefix) && !isSet(sym('noninteractive'))) {
    setValue(listFileName, str(`${prefix.text}${process.pid}-${hostname()}~`));
  }
  const name = valueOf(listFileName);
  if (!isString(name)) return;
  const lines = bufferList()
    .filter(autoSaves)
    .flatMap((buffer) => [bufferFileName, bufferAutoSaveFileName].map((variable) => valueIn(variable, buffer)))
    .map((file) => `${isString(file) ? file.text : ''}\n`);
  const file = expandFileName(name.text);
  const directory = systemPath(directoryPart(file));
  failureOf(() => {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    replaceByRename(file, { contents: () => [encodeUtf8(lines.join(''))], sync: false, adopt: () => {} });
  });
}

// The list outlives the session only while it leads to text that was never saved.
beforeExit(() => {
  const name = valueOf(listFileName);
  if (!isString(name) || bufferList().some((buffer) => autoSaves(buffer) && buffer.isModified)) return;
  const path = systemPath(expandFileName(name.text));
  failureOf(() => syscalls.unlink(path));
});

/** Auto-saves BUFFER, and returns what went wrong, if anything did. */
function tryAutoSave(buffer: LispBuffer, isQuiet: boolean): string | undefined {
  return withBuffer(buffer, () => {
    if (!isQuiet && hasShrunk(buffer)) {
      setValue(bufferSavedSize, TURNED_OFF);
      return `Buffer ${buffer.name} has shrunk a lot; auto save disabled in that buffer until next real save`;
    }
    return conditionCase<string | undefined>(
      sym('error'),
      () => void autoSaveCurrentBuffer(),
      (error) => `Auto-saving ${buffer.name}: ${text(call(sym('error-message-string'), error))}`,
    );
  });
}

defcommand(
  'do-auto-save',
  '',
  [flag, flag],
  'Auto-save each buffer that has changed since it last was.\nWith NO-MESSAGE, be quiet; with CURRENT-ONLY, only this buffer.',
  (noMessage, currentOnly) =>
    withBindingLevel(() => {
      bind(inhibitQuit, t);
      conditionCase(
        sym('error'),
        () => runHook(autoSaveHook),
        (error) => void message("Error in `auto-save-hook': %S", error),
      );
      const buffers = (currentOnly ? [currentBuffer()] : bufferList()).filter(needsAutoSave);
      if (buffers.length === 0) return;
      const earlier = noMessage ? null : call(sym('current-message'));
      if (!noMessage) message('Auto-saving...');
      const problems = buffers
        .map((buffer) => tryAutoSave(buffer, noMessage))
        .filter((problem) => problem !== undefined);
      writeListFile();
      if (problems.length > 0) message('%s', str(problems.join('\n')));
      else if (!noMessage) message('%s', earlier ?? str('Auto-saving...done'));
    }),
);

defun('set-buffer-auto-saved', [], 'Count the current text as auto-saved.', noteAutoSaved);

defun('recent-auto-save-p', [], 'Whether this buffer has been auto-saved since it was last read or saved.', () => {
  const buffer = currentBuffer();
  return buffer.contents.savedTick < buffer.autoSavedTick;
});
