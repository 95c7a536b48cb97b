import { posix } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../base/faults/message-of.ts';
import { SendFault } from '../../../base/faults/send-fault.ts';
import { shortId } from '../../../base/text/digest.ts';
import type { Parcel, Receipt } from '../channel.ts';
import { MAX_NAME_TRIES, nameTaken } from '../file/create-file.ts';
import { highestSuffix, withSuffix } from '../file/file-path.ts';
import { unknownFault, unsentFault } from '../network/network-fault.ts';
import { type SendNote, sendNote } from '../send-note.ts';
import type { Connect, RemoteFiles } from './remote-files.ts';
import { type RemotePlan, remoteDestination, serverOf } from './remote-plan.ts';
import { reserveName } from './reserve-name.ts';

/*
 * Only the rename delivers, and it is noted first. So a send that was cut off can be looked into:
 *
 *   no note, or the draft is still there      not sent
 *   the draft is gone, the file is there      sent
 *   both are gone                             unknown: the receiver may have collected it
 */

interface Progress {
  readonly renamingTo?: string;
}

const RESERVATION_WAIT_MILLISECONDS = 5000;
const POLL_MILLISECONDS = 50;

/** One parcel's way onto a file server. */
export class Upload {
  readonly #plan: RemotePlan;
  readonly #parcel: Parcel;
  readonly #connect: Connect;
  readonly #note: SendNote<Progress>;
  readonly #draft: string;
  #mayBeRenamed = false;

  constructor(plan: RemotePlan, parcel: Parcel, connect: Connect) {
    this.#plan = plan;
    this.#parcel = parcel;
    this.#connect = connect;
    this.#note = sendNote(parcel.home.table, parcel.id, remoteDestination(plan));
    this.#draft = posix.join(posix.dirname(plan.path), `.fanfold-${shortId(parcel.id)}.part`);
  }

  async send(): Promise<Receipt> {
    const server = serverOf(this.#plan);
    try {
      return await this.#connected((files) => this.#deliver(files));
    } catch (cause) {
      const found = this.#mayBeRenamed ? await this.recover() : 'not sent';
      if (typeof found === 'object') return found;
      throw found === 'unknown'
        ? unknownFault(server, new Error(messageOf(cause), { cause }))
        : unsentFault(server, cause);
    }
  }

  async recover(): Promise<Receipt | 'not sent' | 'unknown'> {
    const name = (await this.#note.read())?.renamingTo;
    if (name === undefined) return 'not sent';
    return this.#connected(async (files): Promise<Receipt | 'not sent' | 'unknown'> => {
      if ((await files.size(this.#draft)) === undefined) {
        return (await files.size(name)) === this.#parcel.size ? this.#receipt(name) : 'unknown';
      }
      await this.#note.write({});
      return 'not sent';
    }).catch(() => 'unknown');
  }

  async #connected<Result>(work: (files: RemoteFiles) => Promise<Result>): Promise<Result> {
    const files = await this.#connect();
    try {
      return await work(files);
    } finally {
      files.close();
    }
  }

  async #deliver(files: RemoteFiles): Promise<Receipt> {
    const { path, exists } = this.#plan;
    if (exists === 'fail' && (await files.size(path)) !== undefined)
      throw nameTaken(remoteDestination(this.#plan));
    for (const { index } of path.matchAll(/(?<=.)\//g)) await files.makeFolder(path.slice(0, index));
    try {
      await files.upload(this.#draft, this.#parcel.content());
      await this.#checkDraft(files);
      let name = path;
      let suffix = 0;
      for (let tries = 0; tries < MAX_NAME_TRIES; tries++) {
        if (await this.#take(files, name)) return this.#receipt(name);
        if (exists === 'fail') throw nameTaken(remoteDestination(this.#plan));
        const names = await files.names(posix.dirname(path));
        suffix = Math.max(suffix, await highestSuffix(posix.basename(path), names)) + 1;
        name = withSuffix(path, suffix);
      }
      throw new SendFault('transient', `Other writers keep taking the names after ${path}.`);
    } catch (error) {
      // Only a server that still answers is asked to tidy up. The next attempt overwrites the draft anyway.
      if (error instanceof SendFault && !this.#mayBeRenamed) await files.remove(this.#draft).catch(() => {});
      throw error;
    }
  }

  async #checkDraft(files: RemoteFiles): Promise<void> {
    const size = await files.size(this.#draft);
    if (size === this.#parcel.size) return;
    const server = serverOf(this.#plan);
    throw size === undefined
      ? new SendFault(
          'refused',
          `${server} does not show the uploaded file. The user must be allowed to see and rename files.`,
        )
      : new SendFault('transient', `${server} kept ${size} of ${this.#parcel.size} bytes.`);
  }

  /** Gives the draft this name. False if the name is taken. */
  async #take(files: RemoteFiles, name: string): Promise<boolean> {
    const replace = this.#plan.exists === 'replace';
    const free = await this.#reserve(name);
    try {
      if (!replace && (await files.size(name)) !== undefined) return false;
      await this.#note.write({ renamingTo: name });
      this.#mayBeRenamed = true;
      try {
        await files.rename(this.#draft, name, replace);
        return true;
      } catch (error) {
        if (!(error instanceof SendFault)) throw error;
        await this.#note.write({});
        this.#mayBeRenamed = false;
        if (!replace && (await files.size(name)) !== undefined) return false;
        throw error;
      }
    } finally {
      await free();
    }
  }

  async #reserve(name: string): Promise<() => Promise<unknown>> {
    const { reference } = this.#receipt(name);
    for (let waited = 0; waited < RESERVATION_WAIT_MILLISECONDS; waited += POLL_MILLISECONDS) {
      const free = await reserveName(this.#parcel, reference);
      if (free) return free;
      await sleep(POLL_MILLISECONDS);
    }
    throw new SendFault('transient', `Another delivery is writing ${reference}.`);
  }

  #receipt(path: string): Receipt {
    return { reference: remoteDestination({ ...this.#plan, path }) };
  }
}
