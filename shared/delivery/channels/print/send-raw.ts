import { setTimeout as sleep } from 'node:timers/promises';
import type { Parcel, Receipt } from '../channel.ts';
import { unknownFault } from '../network/network-fault.ts';
import type { PrintPlan } from './print-plan.ts';
import { printerJob } from './printer-job.ts';
import { PrinterSocket } from './printer-socket.ts';

/** A busy printer may accept a connection only to close it. Waiting shows that before anything is sent. */
const SETTLE_MILLISECONDS = 100;

/** The raw port acknowledges nothing: a job counts as sent once the printer has closed in good order. */
export async function sendRaw(plan: PrintPlan, parcel: Parcel): Promise<Receipt> {
  const job = await printerJob(plan, parcel);
  const socket = new PrinterSocket(plan.printer);
  let begun = false;
  try {
    await socket.connected();
    await sleep(SETTLE_MILLISECONDS);
    socket.checkOpen();
    for (let copy = 0; copy < job.repeats; copy++) {
      if (copy > 0 && parcel.contentType.startsWith('text/')) await socket.write('\f');
      for await (const chunk of job.content()) {
        begun = true;
        await socket.write(chunk);
      }
    }
    await socket.finish();
    return { reference: plan.printer };
  } catch (cause) {
    throw begun ? unknownFault(plan.printer, cause) : cause;
  } finally {
    socket.close();
  }
}
