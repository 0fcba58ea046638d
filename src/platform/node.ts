// Installs Node as the platform. Each entry point imports it first.

import { closeSync, fstatSync, openSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { readFully } from '../support/descriptor.js';
import { withFileErrors } from '../support/errors.js';
import { noteFileRead } from '../support/file-identity.js';
import { lazyImport } from '../support/lazy-import.js';
import { type ByteSource, installPlatform } from '../support/platform.js';
import { FileSpool } from '../support/spool.js';
import { describePath } from '../trace/input.js';
import { addressSpace } from './address-space.js';
import { readBlobFile } from './blob-files.js';
import { startThread } from './threads.js';
import { decompress } from './zlib.js';

function openFile(path: string): ByteSource {
  const guard = <T>(operation: () => T): T => withFileErrors(describePath(path), 'read', operation);
  const descriptor = path === '-' ? 0 : guard(() => openSync(path, 'r'));
  const stats = guard(() => fstatSync(descriptor));
  const isFile = stats.isFile();
  noteFileRead(path);
  return {
    path,
    size: isFile ? stats.size : undefined,
    folder: isFile ? dirname(path) : '.',
    read: (target, position) => guard(() => readFully(descriptor, target, isFile ? position : null)),
    close: () => path !== '-' && closeSync(descriptor),
  };
}

function fileSize(path: string): number | undefined {
  const stats = path === '-' ? undefined : withFileErrors(path, 'read', () => statSync(path));
  return stats?.isFile() ? stats.size : undefined;
}

function readText(path: string): string {
  noteFileRead(path);
  return withFileErrors(path, 'read', () => readFileSync(path, 'utf8'));
}

const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Below this many bytes in all, JavaScript is done before zlib has loaded. */
const BYTES_BEFORE_ZLIB = 1 << 19;
let bytesChecked = 0;

/** Node has its own from 20.15 on. */
function crc32(bytes: Uint8Array): number | undefined {
  bytesChecked += bytes.length;
  return bytesChecked > BYTES_BEFORE_ZLIB ? lazyImport('node:zlib').crc32?.(bytes) : undefined;
}

installPlatform({
  openFile,
  fileSize,
  readText,
  readBlobFile,
  createSpool: () => new FileSpool(),
  decompress,
  loadPackage: lazyImport,
  startThread,
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  addressSpace,
  allocate: (size) => Buffer.allocUnsafeSlow(size).buffer as ArrayBuffer,
  equalBytes: (a, b) => Buffer.compare(a, b) === 0,
  includesBytes: (bytes, part) => bufferOf(bytes).includes(bufferOf(part)),
  crc32,
});
