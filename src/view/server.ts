// Serves one page and one trace to a browser on the same machine, and nothing else to anyone.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, fstatSync, read } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream';
import { describeError, errorCode, UserError } from '../support/errors.js';
import type { PageStart } from '../web/start.js';
import { pageDocument, pagePolicy } from './document.js';

const LOOPBACK = '127.0.0.1';
const TRACE = 'trace';
const SECRET_BYTES = 16;

const HEADERS = {
  'Content-Security-Policy': `${pagePolicy(true)}; frame-ancestors 'none'`,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};

export interface ServedTrace {
  readonly name: string;
  /** It stays the caller's to close. */
  readonly descriptor: number;
}

export interface PageServer {
  readonly url: string;
  close(): Promise<void>;
}

function refuse(response: ServerResponse, status: number, reason: string, headers = {}): undefined {
  response.writeHead(status, { ...HEADERS, ...headers, 'Content-Type': 'text/plain; charset=utf-8' }).end(reason);
}

/** A site can point a name of its own at this address, but the browser then sends that name. */
function isOwnHost({ headers, socket }: IncomingMessage): boolean {
  const match = /^(?:127\.0\.0\.1|localhost)(?::(\d+))?$/i.exec(headers.host ?? '');
  return match !== null && Number(match[1] ?? 80) === socket.localPort;
}

/** Its first and last byte; null where it lies outside the file. Undefined for anything but one range, which gets it all. */
function rangeOf(header: string | undefined, size: number): { start: number; end: number } | null | undefined {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!from && !to) return undefined;
  const start = from ? Number(from) : Math.max(0, size - Number(to));
  const end = from && to ? Math.min(Number(to), size - 1) : size - 1;
  return start <= end ? { start, end } : null;
}

function sendTrace(request: IncomingMessage, response: ServerResponse, descriptor: number, size: number): undefined {
  const range = rangeOf(request.headers.range, size);
  if (range === null)
    return refuse(response, 416, 'the range is outside the trace', { 'Content-Range': `bytes */${size}` });
  const { start, end } = range ?? { start: 0, end: size - 1 };
  response.writeHead(range ? 206 : 200, {
    ...HEADERS,
    'Content-Type': 'application/octet-stream',
    'Content-Length': end - start + 1,
    'Accept-Ranges': 'bytes',
    ...(range && { 'Content-Range': `bytes ${start}-${end}/${size}` }),
  });
  if (request.method === 'HEAD') return void response.end();
  // A stream that is cut off closes its file, unless it is given a `close` that does nothing.
  const fs = { read, close: (_: number, done: () => void) => done() };
  pipeline(createReadStream('', { fd: descriptor, start, end, fs, highWaterMark: 1 << 18 }), response, () => {});
}

/** Port 0 is any free one. */
export async function servePage(
  { name, descriptor }: ServedTrace,
  start: Omit<PageStart, 'source'>,
  port = 0,
): Promise<PageServer> {
  const { size, mtimeMs } = fstatSync(descriptor);
  const page = Buffer.from(pageDocument({ ...start, source: { kind: 'served', name, url: TRACE, size } }));
  const prefix = `/${randomBytes(SECRET_BYTES).toString('hex')}/`;
  const hasSecret = (path: Buffer): boolean =>
    path.length >= prefix.length && timingSafeEqual(path.subarray(0, prefix.length), Buffer.from(prefix));

  const server = createServer((request, response) => {
    if (!isOwnHost(request)) return refuse(response, 403, 'use the address that glrewind view printed');
    const [path] = (request.url ?? '').split('?');
    const resource = hasSecret(Buffer.from(path)) ? path.slice(prefix.length) : undefined;
    if (resource !== '' && resource !== TRACE) return refuse(response, 404, 'there is nothing here');
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return refuse(response, 405, 'it can only be read', { Allow: 'GET, HEAD' });
    if (resource === '') {
      const headers = { ...HEADERS, 'Content-Type': 'text/html; charset=utf-8', 'Content-Length': page.length };
      return void response.writeHead(200, headers).end(page);
    }
    const now = fstatSync(descriptor);
    if (now.size !== size || now.mtimeMs !== mtimeMs)
      return refuse(response, 409, 'the file has changed; run glrewind view again');
    sendTrace(request, response, descriptor, size);
  });

  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const cause = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : describeError(error);
    throw new UserError(`cannot serve on port ${port}: ${cause}; choose another with --port`, { cause: error });
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${prefix}`,
    close: async () => {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
