import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { freePort } from '../../../../localstack/free-port.ts';
import { scratch } from '../../../support/scratch.ts';
import { startDaemon, storedIn } from './daemon.ts';

/** CUPS's reference printer, which keeps its jobs as files. */
export async function startIppPrinter(...options: string[]) {
  const [folder, keys, port] = [scratch(), scratch(), await freePort()];
  // It will not start without a message bus, even when it advertises nothing. This one is its own.
  const bus = `unix:path=${join(scratch(), 'bus')}`;
  await startDaemon('dbus-daemon', ['--session', '--nofork', '--print-address', `--address=${bus}`], /unix:/);
  const fixed = '-vv -k -r off -n localhost -c /bin/true -f application/pdf,text/plain'.split(' ');
  const args = [...fixed, '-p', String(port), '-d', folder, '-K', keys, ...options, 'Test'];
  await startDaemon('/usr/sbin/ippeveprinter', args, /printer-uri|Listening/, {
    DBUS_SYSTEM_BUS_ADDRESS: bus,
  });
  const printer = `ipp://localhost:${port}/ipp/print`;
  const ask = (uri: string, test: string) =>
    execFileSync('ipptool', ['-tv', uri, test], { encoding: 'utf8' });
  await vi.waitFor(() => expect(ask(printer, 'get-jobs.test')).toContain('PASS'), { timeout: 30_000 });
  return {
    ...storedIn(folder),
    printer,
    keys,
    /** A job's attributes, as CUPS's own client reads them. */
    attributes: (job: number) => ask(`${printer}/${job}`, 'get-job-attributes.test'),
  };
}
