// The thread that runs tasks for pool.ts.
import '../../platform/node.js';
import { parentPort } from 'node:worker_threads';
import { handleInterrupts } from '../../support/interrupt.js';
import { type BaselineTask, runTask } from './task.js';

handleInterrupts();
parentPort?.on('message', (task: BaselineTask) => parentPort?.postMessage(runTask(task)));
