// Watching files and directories, through chokidar.
import type { Stats } from 'node:fs';
import { dirname } from 'node:path';
import type { FSWatcher } from 'chokidar';
import type { LispLink } from './lisp-link';
import type { FileAction, WatchServices } from './protocol';

const ACTIONS: Record<string, FileAction | undefined> = {
  add: 'created',
  addDir: 'created',
  change: 'changed',
  unlink: 'deleted',
  unlinkDir: 'deleted',
};

/** chokidar drops a change that follows another within 50 ms, so each file is looked at again after that. */
const SECOND_LOOK_MS = 70;

export function watchServices(link: LispLink): WatchServices {
  const watchers = new Map<number, FSWatcher>();

  async function watchFile(watch: number, target: string): Promise<void> {
    const { stat } = require('node:fs/promises') as typeof import('node:fs/promises');
    const statusOf = (file: string): Promise<Stats | undefined> => stat(file).catch(() => undefined);
    const report = (action: FileAction, file: string): void => link.post({ kind: 'file', watch, action, file });
    const lookAgain = async (file: string, before: Stats): Promise<void> => {
      const after = await statusOf(file);
      if (after && (after.mtimeMs !== before.mtimeMs || after.size !== before.size)) report('changed', file);
    };

    // A file is watched through its directory, so that it may be replaced or not exist yet.
    const root = (await statusOf(target))?.isDirectory() ? target : dirname(target);
    const watcher = (require('chokidar') as typeof import('chokidar')).watch(root, {
      ignored: (file) => root !== target && file !== root && file !== target,
      depth: 0,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      alwaysStat: true,
      // Otherwise files that look like an editor's temporary ones are left out.
      atomic: false,
    });
    watchers.set(watch, watcher);
    watcher.on('all', (event, file, status) => {
      const action = ACTIONS[event];
      if (action) report(action, file);
      if (status?.isFile()) setTimeout(lookAgain, SECOND_LOOK_MS, file, status);
    });
    // chokidar has no event for a change of mode or owner, which alone leaves ctime ahead of mtime.
    watcher.on('raw', async (event, _name, details) => {
      const file = (details as { watchedPath?: string }).watchedPath;
      const status = event === 'change' && file && file !== root ? await statusOf(file) : undefined;
      if (status?.isFile() && status.ctimeMs !== status.mtimeMs) report('attribute-changed', file!);
    });
    await new Promise<void>((resolve, reject) => watcher.on('ready', resolve).on('error', reject));
  }

  return {
    watchFile,
    unwatchFile(watch: number): void {
      void watchers.get(watch)?.close();
      watchers.delete(watch);
    },
  };
}
