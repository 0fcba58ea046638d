// Tests that start the command line need a dist/ that is up to date.
export { ensureBuilt as setup } from '../../tools/set-up.mjs';
