import { SendFault, type SendOutcome } from '../../../base/faults/send-fault.ts';
import { shortId } from '../../../base/text/digest.ts';
import type { Parcel, Receipt } from '../channel.ts';
import { unknownFault } from '../network/network-fault.ts';
import type { PrintPlan } from './print-plan.ts';
import { asPrinterText, printerJob } from './printer-job.ts';
import { PrinterSocket } from './printer-socket.ts';

const RECEIVE_JOB = '\x02';
const CONTROL_FILE = '\x02';
const DATA_FILE = '\x03';

/** RFC 1179, control file first. */
export async function sendLpd(plan: PrintPlan, parcel: Parcel): Promise<Receipt> {
  const { printer } = plan;
  const job = await printerJob(plan, parcel);
  const id = shortId(parcel.id);
  const number = String(Number.parseInt(id.slice(0, 8), 16) % 1000).padStart(3, '0');
  // A server stores the files by these names, and three digits alone would soon collide in its queue.
  const host = `fanfold-${id.slice(8)}`;
  const name = `A${number}${host}`;
  const title = asPrinterText(plan.title);
  const lines = [
    `H${host}`,
    `P${plan.user}`,
    `J${title}`,
    ...Array(job.repeats).fill(`ldf${name}`),
    `Udf${name}`,
    `N${title}`,
  ];
  const control = `${lines.join('\n')}\n`;

  const socket = new PrinterSocket(printer);
  async function say(words: string, outcome: SendOutcome, refusal: string): Promise<void> {
    await socket.write(words);
    if ((await socket.readByte()) !== 0) throw new SendFault(outcome, `${printer} ${refusal}`);
  }
  const noRoom = 'did not take the job. It may be short of space.';
  let begun = false;
  try {
    await socket.connected();
    const queue = new URL(printer).pathname.slice(1);
    await say(
      `${RECEIVE_JOB}${queue}\n`,
      'refused',
      'takes no jobs for this queue. Check its name, and that this machine may print there.',
    );
    await say(`${CONTROL_FILE}${control.length} cf${name}\n`, 'transient', noRoom);
    await say(`${control}\0`, 'transient', noRoom);
    await say(`${DATA_FILE}${job.size} df${name}\n`, 'transient', noRoom);
    for await (const chunk of job.content()) {
      // A printer without a disk prints as the bytes come.
      begun = true;
      await socket.write(chunk);
    }
    await say('\0', 'unknown', 'received the whole job, and then reported a fault.');
    return { reference: `${printer} job ${number}` };
  } catch (cause) {
    throw begun ? unknownFault(printer, cause) : cause;
  } finally {
    socket.close();
  }
}
