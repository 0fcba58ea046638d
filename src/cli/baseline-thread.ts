// The thread that runs tasks for diff/baseline/pool.ts.
import { loadScript } from './cached-script.js';

const { exports, modules, updateCache } = loadScript('baseline-thread');
// The thread may be ended as soon as it has answered.
void exports.serveBaselines(modules, updateCache);
