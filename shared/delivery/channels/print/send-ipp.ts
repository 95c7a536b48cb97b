import { setTimeout as sleep } from 'node:timers/promises';
import { SendFault, type SendOutcome } from '../../../base/faults/send-fault.ts';
import type { Parcel, Receipt } from '../channel.ts';
import { readCaFile, readSecret } from '../network/credentials.ts';
import { quoted } from '../network/network-fault.ts';
import { post } from '../network/post.ts';
import { type IppAnswer, ippRequest, PRINT_JOB, readIppAnswer, VALIDATE_JOB } from './ipp-message.ts';
import type { PrintPlan } from './print-plan.ts';

const LAST_SUCCESS = 0x00ff;
const FIRST_SERVER_ERROR = 0x0500;
const NO_SUCH_OPERATION = 0x0501;
const NO_SUCH_VERSION = 0x0503;
const BUSY = 0x0507;
/** Timeout, service unavailable, not accepting jobs, busy, too many jobs: no job was made. */
const PASSING = [0x0405, 0x0502, 0x0506, BUSY, 0x050b];
/** Many printers take one job at a time. */
const BUSY_WAIT_MILLISECONDS = 10_000;
const BUSY_PAUSE_MILLISECONDS = 500;

export async function sendIpp(plan: PrintPlan, parcel: Parcel): Promise<Receipt> {
  const { printer, user, passwordSecret } = plan;
  const url = new URL(printer.replace(/^ipp/, 'http'));
  const format = plan.documentFormat ?? parcel.contentType.replace(/;.*/, '');
  const ca = await readCaFile(parcel, plan.caFile);
  const login =
    passwordSecret && Buffer.from(`${user}:${await readSecret(parcel, passwordSecret)}`).toString('base64');
  const headers = { 'content-type': 'application/ipp', ...(login && { authorization: `Basic ${login}` }) };

  async function ask(operation: number): Promise<IppAnswer> {
    const prints = operation === PRINT_JOB;
    const opening = ippRequest(operation, plan, format);
    async function* body(): AsyncIterable<Uint8Array> {
      yield opening;
      if (prints) yield* parcel.content();
    }
    const size = opening.length + (prints ? parcel.size : 0);
    const answer = await post({
      url,
      server: printer,
      headers,
      ca,
      size,
      body: body(),
      actsOn: prints ? 'first byte' : 'nothing',
    });
    const read = answer.status === 200 ? readIppAnswer(answer.body) : undefined;
    if (read) return read;
    const advice = answer.status === 426 ? 'Use ipps://.' : 'Check the address, "user" and "passwordSecret".';
    throw new SendFault(
      httpOutcome(answer.status, prints),
      `${printer} answered HTTP ${answer.status}, and not in IPP. ${advice}`,
    );
  }

  const patience = Date.now() + BUSY_WAIT_MILLISECONDS;
  // Asking first finds most faults while it is still certain that nothing was printed.
  const verdict = await ask(VALIDATE_JOB);
  if (verdict.status > LAST_SUCCESS && ![NO_SUCH_OPERATION, BUSY].includes(verdict.status))
    throw faultOf(printer, verdict, 'transient');
  for (;;) {
    const answer = await ask(PRINT_JOB);
    if (answer.status <= LAST_SUCCESS)
      return { reference: answer.jobId ? `${printer} job ${answer.jobId}` : printer };
    if (answer.status !== BUSY || Date.now() > patience) throw faultOf(printer, answer, 'unknown');
    await sleep(BUSY_PAUSE_MILLISECONDS);
  }
}

function httpOutcome(status: number, prints: boolean): SendOutcome {
  if ([408, 429, 503].includes(status)) return 'transient';
  if (status >= 300 && status < 500) return 'refused';
  if (prints) return 'unknown';
  return status >= 500 ? 'transient' : 'refused';
}

/** `breakdown` is the outcome of a fault inside the printer, which may come in the middle of a job. */
function faultOf(
  printer: string,
  { status, message, unsupported }: IppAnswer,
  breakdown: SendOutcome,
): SendFault {
  const lasting = status < FIRST_SERVER_ERROR || status === NO_SUCH_OPERATION || status === NO_SUCH_VERSION;
  const outcome = PASSING.includes(status) ? 'transient' : lasting ? 'refused' : breakdown;
  const advice =
    unsupported.length > 0 ? ` Change or remove what asks for ${quoted(unsupported.join(', '))}.` : '';
  const code = `0x${status.toString(16).padStart(4, '0')}`;
  return new SendFault(outcome, `${printer} answered IPP status ${code}. ${quoted(message)}${advice}`.trim());
}
