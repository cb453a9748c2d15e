// Editors that last as long as one test.
import { onTestFinished } from 'vitest';
import { Editor, type EditorOptions } from './editor';

export function launch(options: EditorOptions): Editor {
  const editor = new Editor(options);
  onTestFinished(() => editor.close());
  return editor;
}

/** An editor with no init file that has evaluated LISP, visits notes.txt, and is waiting for a key. */
export async function editing(lisp = 'nil', options: EditorOptions = {}): Promise<Editor> {
  const editor = launch({ args: ['-Q', '--eval', `(progn ${lisp})`, 'notes.txt'], ...options });
  await editor.shows(/notes\.txt .*All/);
  return editor;
}
