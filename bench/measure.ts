import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import type { Measurement, MeasureOptions } from './suite.ts';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const PEERS = join(ROOT, 'bench/peers');

/** `accel` is ReportLab's C extension: the peer runs at its best. */
const PYTHON_PACKAGES = ['reportlab[accel]', 'pdfrw'];

export function measureNode(args: readonly string[], options: MeasureOptions = {}): Promise<Measurement> {
  return best(process.execPath, ['--require', join(PEERS, 'report-usage.cjs'), ...args], options);
}

export function measurePython(
  script: string,
  args: readonly string[],
  options: MeasureOptions = {},
): Promise<Measurement> {
  return best(python(), [join(PEERS, 'report_usage.py'), join(PEERS, script), ...args], options);
}

function python(): string {
  const venv = join(ROOT, '.local/bench-venv');
  const stamp = join(venv, `has-${PYTHON_PACKAGES.join('-')}`);
  const command = join(venv, 'bin/python');
  if (!existsSync(stamp)) {
    console.error(`Installing ${PYTHON_PACKAGES.join(' and ')} into ${venv}`);
    execFileSync('python3', ['-m', 'venv', venv], { stdio: 'inherit' });
    const install = ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', ...PYTHON_PACKAGES];
    execFileSync(command, install, { stdio: 'inherit' });
    writeFileSync(stamp, '');
  }
  return command;
}

async function best(command: string, args: readonly string[], options: MeasureOptions): Promise<Measurement> {
  let least = await measure(command, args, options);
  for (let run = 1; run < (options.runs ?? 1); run++) {
    const next = await measure(command, args, options);
    if (next.cpuSeconds < least.cpuSeconds) least = next;
  }
  return least;
}

/** The process reports its own use of the machine on descriptor 3, as it exits. */
async function measure(
  command: string,
  args: readonly string[],
  options: MeasureOptions,
): Promise<Measurement> {
  const start = performance.now();
  const confined = options.cores ? ['taskset', '-c', options.cores.join()] : [];
  const [program = command, ...rest] = [...confined, command, ...args];
  const child = spawn(program, rest, {
    env: { ...process.env, ...options.env },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const read = (descriptor: number): Promise<string> => text(child.stdio[descriptor] as Readable);
  const [stdout, stderr, usage, [code]] = await Promise.all([
    read(1),
    read(2),
    read(3),
    once(child, 'close'),
  ]);
  const wallSeconds = (performance.now() - start) / 1000;
  if (!(options.exitCodes ?? [0]).includes(code))
    throw new Error(`${args.join(' ')} exited with ${code}:\n${stderr}`);
  return { ...(JSON.parse(usage) as Pick<Measurement, 'cpuSeconds' | 'peakMegabytes'>), wallSeconds, stdout };
}
