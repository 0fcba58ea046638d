// Runs a Node script in a process of its own, and gives its time and its peak of memory.
import { spawnSync } from 'node:child_process';

export interface TimedRun {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
  readonly stdout: string;
}

/** The process reports its own peak, which no portable call gives to its parent. */
const REPORT_USAGE = `data:text/javascript,import{writeSync}from'node:fs';import{isMainThread}from'node:worker_threads';
  if(isMainThread)process.on('exit',()=>writeSync(1,'usage'+JSON.stringify(process.resourceUsage())))`;

/** Exit code 1 is an answer, as from `diff`. */
export function timedRun(...args: readonly string[]): TimedRun {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_USAGE, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && (status !== 1 || stdout.startsWith('usage{'))) throw new Error(`${args.join(' ')}: ${stderr}`);
  const at = stdout.lastIndexOf('usage{');
  const usage: NodeJS.ResourceUsage = JSON.parse(stdout.slice(at + 'usage'.length));
  return {
    seconds,
    cpuSeconds: usage.userCPUTime / 1e6,
    peakMegabytes: Math.round(usage.maxRSS / 1024),
    stdout: stdout.slice(0, at),
  };
}

/** Prints a figure beside its budget, and makes the exit code 1 if it is over. */
export function judge(label: string, figure: number, budget: number, unit: string, remark: string): void {
  const over = figure > budget;
  if (over) process.exitCode = 1;
  const shown = `${figure.toFixed(unit === 'MB' || unit === 'calls' ? 0 : 2)} ${unit}`;
  console.log(
    `${label.padEnd(40)}${shown.padStart(14)}${`of ${budget}`.padStart(8)}${over ? ' OVER' : '     '}  ${remark}`,
  );
}
