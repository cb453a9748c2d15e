// A failure, and a sudden death, at each system call of a save.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { findRecoveryCopy, saveSafely } from '../../src/system/files/safe-save';
import { syscalls } from '../../src/system/files/syscalls';

// The session needs the editor's main thread.
vi.mock('../../src/system/session', () => ({ getenv: (name: string) => process.env[name] ?? null }));

const OLD = 'the old text, whole\n';
const real = { ...syscalls };
afterEach(() => void Object.assign(syscalls, real));

const systemError = (code: string): Error => Object.assign(new Error(code), { code });

/** Calls HOOK with the number and name of each system call before it is made. Writes take 8 bytes at a time. */
function intercept(hook: (index: number, name: string) => void): void {
  let count = 0;
  const shortWrite: typeof real.write = (fd, bytes, position) => real.write(fd, bytes.subarray(0, 8), position);
  for (const [name, call] of Object.entries({ ...real, write: shortWrite, fsync: () => {} })) {
    const intercepted = (...args: unknown[]): unknown => {
      hook(count++, name);
      return (call as (...args: unknown[]) => unknown)(...args);
    };
    Object.assign(syscalls, { [name]: intercepted });
  }
}

interface Place {
  directory: string;
  /** The name to save under. */
  name: string;
  /** The file that holds the text. */
  file: string;
}

function makePlace(kind: string): Place {
  const directory = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'tsemacs-test-')));
  onTestFinished(() => fs.rmSync(directory, { recursive: true }));
  const [file, other] = [join(directory, 'file'), join(directory, 'other')];
  fs.writeFileSync(file, OLD);
  fs.chmodSync(file, 0o640);
  if (kind === 'hard link') fs.linkSync(file, other);
  if (kind === 'symbolic link') fs.symlinkSync('file', other);
  return { directory, file, name: kind === 'plain file' ? file : other };
}

const read = (file: string): string => fs.readFileSync(file, 'utf8');
const save = ({ name }: Place, text: string): void => saveSafely(name, () => [Buffer.from(text)]);

describe.each(['plain file', 'symbolic link', 'hard link'])('saving a %s', (kind) => {
  describe.each(['short\n', 'a new text that is longer than the old one\n'])('as %j', (text) => {
    test('keeps its names and modes, and leaves nothing behind', () => {
      const place = makePlace(kind);
      const names = fs.readdirSync(place.directory);
      save(place, text);
      expect([read(place.file), read(place.name)]).toEqual([text, text]);
      expect(fs.statSync(place.file).mode & 0o777).toBe(0o640);
      expect(fs.lstatSync(place.name).isSymbolicLink()).toBe(kind === 'symbolic link');
      expect(fs.readdirSync(place.directory)).toEqual(names);
    });

    test('has a whole text on disk at every instant', () => {
      const place = makePlace(kind);
      const calls: string[] = [];
      intercept((_, name) => {
        calls.push(name);
        if (![OLD, text].includes(read(place.file))) expect(read(findRecoveryCopy(place.name)!)).toBe(text);
      });
      save(place, text);
      expect(calls.indexOf('fsync')).toBeLessThan(calls.indexOf('rename'));
      expect(calls.lastIndexOf('fsync')).toBeGreaterThan(calls.lastIndexOf('write'));
    });

    test('either fails with the old text whole or succeeds with the new, whichever call fails', () => {
      for (let failing = 0, wasReached = true; wasReached; failing++) {
        const place = makePlace(kind);
        wasReached = false;
        intercept((index) => {
          if (index !== failing) return;
          wasReached = true;
          throw systemError('ENOSPC');
        });
        let expected = text;
        try {
          save(place, text);
        } catch (exception) {
          expect(exception).toMatchObject({ code: 'ENOSPC' });
          expected = OLD;
        }
        expect(read(place.file), `call ${failing}`).toBe(expected);
        expect(fs.readdirSync(place.directory).filter((name) => name.includes('saving'))).toEqual([]);
      }
    });

    test('keeps a whole text somewhere when the disk fails for good', () => {
      for (let failing = 0, wasReached = true; wasReached; failing++) {
        const place = makePlace(kind);
        wasReached = false;
        intercept((index, name) => {
          if (index < failing || name === 'close') return;
          wasReached = true;
          throw systemError('EIO');
        });
        try {
          save(place, text);
        } catch (exception) {
          expect(exception).toMatchObject({ code: 'EIO' });
        }
        if (![OLD, text].includes(read(place.file))) expect(read(findRecoveryCopy(place.name)!)).toBe(text);
      }
    });
  });
});

test('a file that cannot be renamed over is overwritten', () => {
  const place = makePlace('plain file');
  const { ino } = fs.statSync(place.file);
  syscalls.rename = (from, to): void => {
    if (to === place.file) throw systemError('EBUSY');
    real.rename(from, to);
  };
  save(place, 'new\n');
  expect([read(place.file), fs.statSync(place.file).ino]).toEqual(['new\n', ino]);
  expect(fs.readdirSync(place.directory)).toEqual(['file']);
});

test('a file that may not be written is not replaced', () => {
  const place = makePlace('plain file');
  syscalls.open = (path, flags, mode): number => {
    if (path === place.file) throw systemError('EACCES');
    return real.open(path, flags, mode);
  };
  expect(() => save(place, 'new\n')).toThrow('EACCES');
  expect(read(place.file)).toBe(OLD);
});

test.runIf(process.geteuid?.() === 0)('the owner stays', () => {
  const place = makePlace('plain file');
  fs.chownSync(place.file, 1234, 5678);
  save(place, 'new\n');
  expect(fs.statSync(place.file)).toMatchObject({ uid: 1234, gid: 5678 });
});
