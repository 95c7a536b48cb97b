import { SendFault } from '../../../base/faults/send-fault.ts';
import type { Channel } from '../channel.ts';
import { unsentFault } from '../network/network-fault.ts';
import { compilePrint, type PrintPlan, type PrintSettings, printSchema } from './print-plan.ts';

export const printChannel: Channel<PrintSettings, PrintPlan> = {
  schema: printSchema,
  machine: 'A printer',
  compile: compilePrint,
  destination: ({ printer }) => printer,
  terms: ({ copies, duplex, tray }) => [copies, duplex, tray],

  async send(plan, parcel) {
    if (parcel.size === 0)
      throw new SendFault('refused', 'The document is empty, so there is nothing to print.');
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

  // Printers forget finished jobs, so not finding one would prove nothing.
  recover: async () => 'unknown',
};
