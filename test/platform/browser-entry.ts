// What a page's worker would run: the core, on a platform whose only file is an array of bytes.
import { checkTrace } from '../../src/inspect/check/check-trace.js';
import { Session } from '../../src/replay/session.js';
