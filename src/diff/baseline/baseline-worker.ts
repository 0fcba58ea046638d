// The thread that runs tasks for pool.ts.
import '../../platform/node.js';
import { parentPort } from 'node:worker_threads';
import { type BaselineTask, runTask } from './task.js';

parentPort?.on('message', (task: BaselineTask) => parentPort?.postMessage(runTask(task)));
