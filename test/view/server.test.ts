// Every request here goes to the server that its test has started.
import { once } from 'node:events';
import { appendFileSync, readFileSync } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { servePage } from '../../src/view/server.js';
import { openWholeTrace } from '../../src/view/whole-trace.js';
import { folderOf, frames } from '../diff/baseline/harness.js';
import { closeBrowserAfterAll, openPage } from '../helpers/browser.js';
import { samplePath, startCli } from '../helpers/cli.js';
import { RED, traceFile } from '../replay/helpers.js';
import { digestAt, expectDigest } from './helpers.js';

closeBrowserAfterAll();

async function serve(path: string, start = {}) {
  const file = openWholeTrace(path);
  const server = await servePage({ name: 'a', descriptor: file.descriptor }, { options: {}, ...start });
  onTestFinished(() => server.close().then(file.close));
  const url = new URL(server.url);
  const ask = async (resource: string, headers = {}, method = 'GET') => {
    const sent = request({ host: url.hostname, port: url.port, path: resource, headers, method, agent: false }).end();
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: Buffer.concat(await response.toArray()) };
  };
  return { url, ask, page: url.pathname, trace: `${url.pathname}trace` };
}

test('the command prints its address, serves the trace, and ends at Ctrl-C', async (context) => {
  const { child, ended } = startCli(['view', samplePath('bugs'), '--call=900']);
  const [printed] = await once(child.stdout as NodeJS.ReadableStream, 'data');
  expect(String(printed)).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/\n$/);
  await expectDigest(await openPage(context, String(printed).trim()), digestAt(samplePath('bugs'), { call: 900 }));
  child.kill('SIGINT');
  expect(await ended).toBe(process.platform === 'win32' ? 'SIGINT' : 0);
});

test('a page reads a long trace by ranges, with the data that it keeps in other files', async (context) => {
  const text = `glViewport(0, 0, 8, 8)
    glDrawPixels(1024, 600, GL_RGBA, GL_UNSIGNED_BYTE, blob("pixels.bin"))
    glXSwapBuffers(0x1, 2)`;
  const trace = join(
    folderOf({ 'a.txt': text, 'pixels.bin': new Uint8Array(4 * 1024 * 600).map((_, at) => at % 251) }),
    'a.txt',
  );
  const page = await openPage(context, (await serve(trace)).url.href);
  const ranges: unknown[] = [];
  page.context().on('request', (sent) => sent.url().endsWith('/trace') && ranges.push(sent.headers().range));
  await page.reload();
  await expectDigest(page, digestAt(trace, { frame: 0 }));
  expect(ranges).toContain('bytes=1048576-2097151');
  expect(ranges).not.toContain(undefined);
});

test('it has nothing but the page and the trace, behind a new secret each time', async () => {
  const [{ ask, page, trace }, other] = [await serve(samplePath('bugs')), await serve(samplePath('bugs'))];
  const absent = [
    '/',
    '/trace',
    other.page,
    other.trace,
    page.slice(0, -2),
    `${page}bugs.trace`,
    `${page}../trace`,
    `${trace}/`,
  ];
  for (const resource of absent) expect((await ask(resource)).status, resource).toBe(404);
  expect((await ask(trace)).body.equals(readFileSync(samplePath('bugs')))).toBe(true);
  expect((await ask(trace, {}, 'PUT')).status).toBe(405);
  const { status, headers } = await ask(page);
  expect(status).toBe(200);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none';.* connect-src 'self';/);
  expect(headers['access-control-allow-origin']).toBeUndefined();
});

test('it answers only to its own name', async () => {
  const { url, ask, trace } = await serve(samplePath('bugs'));
  const statusFor = async (host: string) => (await ask(trace, { host }, 'HEAD')).status;
  for (const host of [`example.test:${url.port}`, `localhost.example.test:${url.port}`, '127.0.0.1', 'localhost:1'])
    expect(await statusFor(host), host).toBe(403);
  expect(await statusFor(`localhost:${url.port}`)).toBe(200);
});

test('ranges follow RFC 9110, until the file changes', async () => {
  const path = traceFile(frames([RED]));
  const bytes = readFileSync(path);
  const { ask, trace } = await serve(path);
  const last = bytes.length - 1;
  const cases = [
    ['2-5', 2, 5],
    ['7-', 7, last],
    ['-3', last - 2, last],
    ['4-99999', 4, last],
  ] as const;
  for (const [range, start, end] of cases) {
    const { status, headers, body } = await ask(trace, { range: `bytes=${range}` });
    expect([status, headers['content-range']]).toEqual([206, `bytes ${start}-${end}/${bytes.length}`]);
    expect(body).toEqual(bytes.subarray(start, end + 1));
  }
  expect((await ask(trace, { range: `bytes=${bytes.length}-` })).status).toBe(416);
  appendFileSync(path, 'glFlush()');
  expect((await ask(trace, { range: 'bytes=0-1' })).status).toBe(409);
});

test('a port that is in use is named', async () => {
  const { url } = await serve(samplePath('bugs'));
  const { child, ended } = startCli(['view', samplePath('bugs'), '--port', url.port]);
  const [message] = await once(child.stderr as NodeJS.ReadableStream, 'data');
  expect(String(message)).toContain(`cannot serve on port ${url.port}: it is in use`);
  expect(await ended).toBe(2);
});
