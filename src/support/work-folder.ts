import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withFileErrors } from './errors.js';
import { workFolders } from './file-identity.js';
import { interruptible, onInterrupt } from './interrupt.js';

/** Gives `work` a temporary folder, which is removed however that ends. */
export function withWorkFolder<T>(work: (folder: string) => T): T {
  const folder = withFileErrors(tmpdir(), 'write', () => mkdtempSync(join(tmpdir(), 'glrewind-')));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const cancel = onInterrupt(remove);
  workFolders.add(folder);
  try {
    return interruptible(() => work(folder));
  } finally {
    workFolders.delete(folder);
    cancel();
    remove();
  }
}
