// Keeping the disk busy while the Lisp thread is still writing a large file.

let isBusy = false;

/**
 * Syncs FILE, unless a sync is under way. It opens the file afresh, because Linux then reports a failure to
 * the writer's own descriptor too. Other systems may report it only once, so there this does nothing.
 */
export async function startWriteBack(file: string | Uint8Array): Promise<void> {
  if (isBusy || process.platform !== 'linux') return;
  const { open } = require('node:fs/promises') as typeof import('node:fs/promises');
  isBusy = true;
  try {
    const handle = await open(Buffer.from(file));
    await handle.datasync().finally(() => handle.close());
  } finally {
    isBusy = false;
  }
}
