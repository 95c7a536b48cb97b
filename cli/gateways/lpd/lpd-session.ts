import { isUtf8 } from 'node:buffer';
import type { Socket } from 'node:net';
import { messageOf } from '../../../shared/base/faults/message-of.ts';
import type { LpdSettings } from '../../../shared/delivery/config/intake-settings.ts';
import { readAll } from '../../../shared/ports/read-all.ts';
import type { GatewayContext } from '../gateway.ts';
import { clipped } from './control-file.ts';
import { PrintJob, type PrintJobOptions } from './print-job.ts';
import { SocketReader } from './socket-reader.ts';

const COMMAND = { printWaiting: 1, receiveJob: 2, shortState: 3, longState: 4, removeJobs: 5 } as const;
/** The last two are IBM's additions to RFC 1179. */
const SUBCOMMAND = { abort: 1, control: 2, data: 3, controlFirst: 4, dataOfUnknownLength: 5 } as const;
const YES = Buffer.of(0);
const NO = Buffer.of(1);

const MAX_CONTROL_BYTES = 64 * 1024;
/** What Windows announces when it does not count the bytes. */
const WINDOWS_UNCOUNTED = 125_899_906_843_000;
/** A count of 0 means "unknown", except from a sender that then sends the closing zero and waits. */
const EMPTY_FILE_SECONDS = 2;

export type LpdFolders = Pick<PrintJobOptions, 'receivingFolder' | 'unfinishedFolder'>;

/**
 * One connection. The sender deletes its copy on the last acknowledgement, so that one waits for the store:
 *
 *     sender   02 queue   02 n cfA..   control 00   03 n dfA..   data 00
 *     server           00           00           00           00        (submit) 00
 */
export class LpdSession {
  readonly #socket: Socket;
  readonly #sender: string;
  readonly #settings: LpdSettings;
  readonly #context: GatewayContext;
  readonly #reader: SocketReader;
  readonly #job: PrintJob;
  #queue = '';
  /** False once a file has ended by the close of the connection: that sender may hear no refusal. */
  #senderListens = true;
  #storing = false;
  #stopping = false;

  constructor(
    socket: Socket,
    sender: string,
    settings: LpdSettings,
    folders: LpdFolders,
    context: GatewayContext,
  ) {
    this.#socket = socket;
    this.#sender = sender;
    this.#settings = settings;
    this.#context = context;
    this.#reader = new SocketReader(socket, settings.idleSeconds);
    this.#job = new PrintJob({
      ...folders,
      maxMegabytes: settings.maxMegabytes,
      submit: async (file, bytes) => {
        const name = file.name ?? (this.#queue || 'spool');
        const attributes = { ...settings.attributes, ...file.attributes, queue: this.#queue, sender };
        await context.submit({ name, attributes, bytes });
        context.tell(`LPD: received ${name} from ${sender} on queue ${this.#queue}.`);
      },
    });
  }

  async run(): Promise<void> {
    try {
      await this.#answerCommand();
    } catch (error) {
      this.#socket.write(NO);
      const why = this.#socket.destroyed && this.#stopping ? 'the server is stopping' : messageOf(error);
      if (this.#senderListens) await this.#job.discard();
      await this.#tellNotTaken(why);
    } finally {
      this.#socket.destroySoon();
    }
  }

  /** Lets a job that is being stored get its answer, or it would be sent again. */
  stop(): void {
    this.#stopping = true;
    if (!this.#storing) this.#socket.destroy();
  }

  async #answerCommand(): Promise<void> {
    const line = await this.#reader.line();
    switch (line?.[0]) {
      case COMMAND.receiveJob:
        return this.#receiveJobs(clipped(textOf(line.subarray(1))));
      case COMMAND.shortState:
      case COMMAND.longState:
        return void this.#socket.write('no entries\n');
      case COMMAND.printWaiting:
      case COMMAND.removeJobs:
        return void this.#socket.write(YES);
      default:
        if (line) throw new Error('it does not speak LPD. Set the sender to LPR, not raw printing or IPP');
    }
  }

  async #receiveJobs(queue: string): Promise<void> {
    const { queues } = this.#settings;
    if (queues && !queues.some((known) => known.toUpperCase() === queue.toUpperCase())) {
      throw new Error(`the queue "${queue}" is not in intake.lpd.queues (${queues.join(', ')})`);
    }
    this.#queue = queue;
    this.#socket.write(YES);
    for (let line = await this.#reader.line(); line; line = await this.#reader.line()) {
      if (line[0] === SUBCOMMAND.abort) await this.#job.discard();
      else await this.#receiveFile(line[0], textOf(line.subarray(1)).trim());
      this.#storing = true;
      await this.#job.submitIfWhole(!this.#senderListens);
      this.#storing = false;
      this.#socket.write(YES);
      if (this.#stopping) break;
    }
    if (!this.#job.isEmpty) await this.#tellNotTaken('the connection ended before the job was whole');
  }

  async #receiveFile(subcommand: number | undefined, operands: string): Promise<void> {
    if (subcommand === SUBCOMMAND.dataOfUnknownLength)
      return this.#receiveData(operands.replace(/^\d+ +/, ''), 0);
    const [, count, name = ''] = /^(\d+)(?: +(.*))?$/.exec(operands) ?? [];
    if (count && subcommand === SUBCOMMAND.data) return this.#receiveData(name, Number(count));
    if (!count || (subcommand !== SUBCOMMAND.control && subcommand !== SUBCOMMAND.controlFirst)) {
      throw new Error(`subcommand ${subcommand} "${clipped(operands)}" is not in RFC 1179`);
    }
    if (Number(count) > MAX_CONTROL_BYTES)
      throw new Error(`the control file is over ${MAX_CONTROL_BYTES} bytes`);
    this.#socket.write(YES);
    const control = await readAll(this.#reader.bytes(Number(count)));
    await this.#expectEndOfFile();
    this.#job.addControlFile(textOf(control));
  }

  async #receiveData(name: string, count: number): Promise<void> {
    const counted = count !== 0 && count !== WINDOWS_UNCOUNTED;
    if (counted) this.#job.checkRoomFor(count);
    this.#socket.write(YES);
    const empty = !counted && (await this.#reader.seesLoneZero(EMPTY_FILE_SECONDS));
    const length = counted ? count : empty ? 0 : Infinity;
    await this.#job.addDataFile(name, this.#reader.bytes(length));
    if (length === Infinity) this.#senderListens = false;
    else await this.#expectEndOfFile();
  }

  async #expectEndOfFile(): Promise<void> {
    // Some senders close the connection in place of the zero.
    if (await this.#reader.byte()) throw new Error('a file is longer than its sender announced');
  }

  async #tellNotTaken(why: string): Promise<void> {
    const kept = await this.#job.setAside();
    const place = kept.length > 0 ? ` Its data is kept in ${kept.join(', ')}.` : '';
    this.#context.tell(`LPD: a job from ${this.#sender} was not taken: ${why.replace(/\.$/, '')}.${place}`);
  }
}

function textOf(bytes: Buffer): string {
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}
