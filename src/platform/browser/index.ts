// Installs a browser's worker as the platform: one thread, and no files but those that were mounted.
import * as fzstd from 'fzstd';
import protobuf from 'protobufjs/minimal.js';
import { UserError } from '../../support/errors.js';
import { type ByteSource, installPlatform, type LazyPackages } from '../../support/platform.js';
import { equalBytes, includesBytes } from './compare-bytes.js';
import { decompress } from './decompress.js';
import { BlobSpool } from './spool.js';

const PACKAGES: LazyPackages = { fzstd, 'protobufjs/minimal.js': protobuf };

const mounted = new Map<string, ByteSource>();

/** From now on the source's path opens it. It must bear being closed, and read again. */
export function mount(source: ByteSource): void {
  mounted.set(source.path, source);
}

function openFile(path: string): ByteSource {
  const source = mounted.get(path);
  if (!source) throw new UserError(`${path}: a page can read no file but its trace`);
  return source;
}

/** A timer would wait 4 ms at the least. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

installPlatform({
  openFile,
  fileSize: (path) => openFile(path).size,
  createSpool: () => new BlobSpool(),
  decompress,
  loadPackage: (name) => PACKAGES[name],
  nextTurn,
  equalBytes,
  includesBytes,
});
