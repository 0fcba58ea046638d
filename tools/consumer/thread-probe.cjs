// Preloaded into every thread. A worker that cannot start changes no result, so only this log shows that they work.
const { appendFileSync } = require('node:fs');
const { basename } = require('node:path');
const { isMainThread } = require('node:worker_threads');

const log = (line) => appendFileSync(process.env.THREAD_LOG, `${line}\n`);

process.on('worker', (worker) => worker.on('error', (error) => log(`a thread failed: ${error.message}`)));
if (!isMainThread) {
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, args) {
      log(`${basename(process.argv[1])} runs a kernel`);
      return new Instance(...args);
    },
  });
}
