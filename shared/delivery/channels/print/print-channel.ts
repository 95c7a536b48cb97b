import { SendFault } from '../../../base/faults/send-fault.ts';
import type { Channel, Contents } from '../channel.ts';
import { unsentFault } from '../network/network-fault.ts';
import { compilePrint, type PrintPlan, type PrintSettings, printSchema } from './print-plan.ts';
import { printerJob } from './printer-job.ts';

export const printChannel: Channel<PrintSettings, PrintPlan> = {
  schema: printSchema,
  machine: 'A printer',
  compile: compilePrint,
  destination: ({ printer }) => printer,
  terms: ({ copies, duplex, tray }) => [copies, duplex, tray],

  async send(plan, parcel) {
    refuseEmpty(parcel);
    try {
      if (plan.printer.startsWith('lpd:')) return await (await import('./send-lpd.ts')).sendLpd(plan, parcel);
      if (plan.printer.startsWith('socket:'))
        return await (await import('./send-raw.ts')).sendRaw(plan, parcel);
      return await (await import('./send-ipp.ts')).sendIpp(plan, parcel);
    } catch (cause) {
      // Each protocol has classed whatever came after the document's first byte.
      throw unsentFault(plan.printer, cause);
    }
  },

  async check(plan, parcel) {
    refuseEmpty(parcel);
    if (/^(lpd|socket):/.test(plan.printer)) await printerJob(plan, parcel);
  },

  // Printers forget finished jobs, so not finding one would prove nothing.
  recover: async () => 'unknown',
};

function refuseEmpty({ size }: Contents): void {
  if (size > 0) return;
  throw new SendFault('refused', 'The document is empty, so there is nothing to print.', {
    code: 'format-unsuitable',
  });
}
