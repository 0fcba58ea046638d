// The entry point of dist/fast-start.cjs, which bin.ts loads.
import { installPlatform, type ModuleStore } from '../support/platform.js';

export function runCommand(moduleStore: ModuleStore): void {
  installPlatform({ moduleStore });
  void import('./main.js');
}
