// Users and groups.
import { readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { any, defun, defvar, isString, type LispString, optional, real, str, toList, valueOf } from '../../lisp';

export interface Account {
  readonly name: string;
  readonly id: number;
  readonly fullName: string;
  readonly home: string;
}

/** The entries of a colon-separated database such as /etc/passwd. */
function readDatabase(file: string): Account[] {
  try {
    return readFileSync(file, 'utf8')
      .split('\n')
      .filter((line) => line.includes(':') && !line.startsWith('#'))
      .map((line) => line.split(':'))
      .map(([name, , id, , about = '', home = '']) => ({ name, id: Number(id), fullName: about.split(',')[0], home }));
  } catch {
    return [];
  }
}

/** The current user, who may be known only to a directory service. */
function ownAccount(): Account[] {
  try {
    const { username, uid, homedir } = userInfo();
    return [{ name: username, id: uid, fullName: username, home: homedir }];
  } catch {
    return [];
  }
}

let users: Account[] | undefined;
let groups: Account[] | undefined;

function allUsers(): Account[] {
  if (users) return users;
  users = readDatabase('/etc/passwd');
  if (!users.some((user) => user.id === process.geteuid!())) users.push(...ownAccount());
  return users;
}

const allGroups = (): Account[] => (groups ??= readDatabase('/etc/group'));

export const userWithId = (id: number): Account | undefined => allUsers().find((user) => user.id === id);
export const userNamed = (name: string): Account | undefined => allUsers().find((user) => user.name === name);
export const groupWithId = (id: number): Account | undefined => allGroups().find((group) => group.id === id);

const nameOf = (account: Account | undefined): LispString | null => (account ? str(account.name) : null);

function fullNameOf(user: Account | undefined): string | undefined {
  // By an old convention, an ampersand stands for the capitalised login name.
  return user?.fullName.replace('&', user.name.charAt(0).toUpperCase() + user.name.slice(1));
}

const effectiveUser = userWithId(process.geteuid!());
const loginName = defvar(
  'user-login-name',
  str(process.env.LOGNAME ?? process.env.USER ?? effectiveUser?.name ?? 'unknown'),
  "The user's login name, from the environment if it says.",
);
const realLoginName = defvar(
  'user-real-login-name',
  str(userWithId(process.getuid!())?.name ?? 'unknown'),
  'The login name of the real user id.',
);
const fullName = defvar(
  'user-full-name',
  str(process.env.NAME ?? fullNameOf(effectiveUser) ?? 'unknown'),
  "The user's full name.",
);

defun('user-login-name', [optional(real)], "Return the user's login name, or that of the user id UID.", (uid) =>
  uid === null ? valueOf(loginName) : nameOf(userWithId(uid)),
);
defun('user-real-login-name', [], 'Return the login name of the real user id.', () => valueOf(realLoginName));

defun('user-full-name', [optional(any)], "Return the user's full name, or that of UID, an id or login name.", (uid) => {
  if (uid === null) return valueOf(fullName);
  const name = fullNameOf(isString(uid) ? userNamed(uid.text) : userWithId(real(uid)));
  return name === undefined ? null : str(name);
});

defun('user-uid', [], 'Return the effective user id.', () => process.geteuid!());
defun('user-real-uid', [], 'Return the real user id.', () => process.getuid!());
defun('group-gid', [], 'Return the effective group id.', () => process.getegid!());
defun('group-real-gid', [], 'Return the real group id.', () => process.getgid!());
defun('group-name', [real], 'Return the name of the group with id GID, or nil.', (gid) => nameOf(groupWithId(gid)));
defun('system-users', [], "Return the login names of this system's users.", () => toList(allUsers().map(nameOf)));
defun('system-groups', [], "Return the names of this system's groups.", () => toList(allGroups().map(nameOf)));
