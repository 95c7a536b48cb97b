import { isUtf8 } from 'node:buffer';
import { accessSync, constants, lstatSync, mkdirSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { InputError } from '../../../shared/base/faults/input-error.ts';
import { messageOf, systemCodeOf } from '../../../shared/base/faults/message-of.ts';
import { UsageError } from '../../../shared/base/faults/usage-error.ts';
import type { FolderSettings } from '../../../shared/delivery/config/intake-settings.ts';
import { hasCode } from '../../../shared/ports/embedded/durable-files.ts';
import type { Gateway, GatewayContext } from '../gateway.ts';
import { matchesAny } from '../matches-any.ts';
import { poll, type Round } from '../poll.ts';
import { Claim } from './claim.ts';
import { COMPANION_ENDING } from './companion-file.ts';
import { Settling } from './settling.ts';

const CLAIMS = '.taking';
const LONGEST_POLL_SECONDS = 2;

/** Looks at the folder again and again, since change events do not cross a network share. */
export async function watchFolder(settings: FolderSettings, context: GatewayContext): Promise<Gateway> {
  const folder = new WatchedFolder(settings, context);
  const seconds = Math.min(settings.settleSeconds / 2, LONGEST_POLL_SECONDS);
  return poll(
    seconds,
    (message) => context.tell(`Folder ${settings.path}: ${message}`),
    (round) => folder.look(round),
  );
}

class WatchedFolder {
  readonly #settings: FolderSettings;
  readonly #context: GatewayContext;
  readonly #path: string;
  readonly #done: string;
  readonly #failed: string;
  readonly #settling: Settling;
  /** Spools that are stored but could not be moved yet. */
  readonly #stored = new Set<string>();

  constructor(settings: FolderSettings, context: GatewayContext) {
    this.#settings = settings;
    this.#context = context;
    this.#path = resolve(context.configFolder, settings.path);
    this.#done = resolve(context.configFolder, settings.done ?? join(this.#path, 'done'));
    this.#failed = resolve(context.configFolder, settings.failed ?? join(this.#path, 'failed'));
    this.#settling = new Settling(settings.settleSeconds);
    if (this.#path === this.#done || this.#path === this.#failed) {
      throw new UsageError(
        `intake.folders: done and failed must not be the watched folder ${this.#path} itself.`,
      );
    }
    if (this.#path === resolve(context.configFolder)) {
      throw new UsageError(
        'intake.folders: watching the config folder would take its files away. Name another.',
      );
    }
    for (const folder of [this.#path, this.#done, this.#failed]) prepare(folder);
    context.tell(`Watching ${this.#path}.`);
  }

  async look(round: Round): Promise<void> {
    this.#settling.nextRound();
    for (const claim of Claim.leftIn(join(this.#path, CLAIMS))) {
      if (!round.signal.aborted && this.#settling.hasSettled(claim.path)) await this.#finish(claim, round);
    }
    const files = await this.#files();
    const companions = new Map(
      [...files].filter(([name]) => isCompanion(name)).map(([name, path]) => [name.toLowerCase(), path]),
    );
    this.#warnOfStrays(files, round);
    const { include, exclude } = this.#settings;
    for (const [name, path] of files) {
      if (round.signal.aborted) return;
      if (isCompanion(name) || !matchesAny(include, name) || matchesAny(exclude, name)) continue;
      try {
        await this.#take(name, path, companions.get((name + COMPANION_ENDING).toLowerCase()), round);
      } catch (error) {
        // ENOENT: someone else took it meanwhile.
        const code = systemCodeOf(error) ?? messageOf(error);
        if (code !== 'ENOENT')
          round.warn(`${name} cannot be moved (${code}). Check its permissions and locks.`);
      }
    }
  }

  async #take(name: string, path: Buffer, companion: Buffer | undefined, round: Round): Promise<void> {
    if (!this.#settling.hasSettled(path, ...(companion ? [companion] : []))) return;
    if (!companion && this.#settings.companion === 'required') {
      return round.warn(`${name} is waiting for ${name}${COMPANION_ENDING}.`);
    }
    await this.#finish(Claim.make(join(this.#path, CLAIMS), name, path, companion), round);
  }

  /** A misnamed or late companion would otherwise be ignored without a word. */
  #warnOfStrays(files: ReadonlyMap<string, Buffer>, { warn }: Round): void {
    const names = new Set([...files.keys()].map((name) => name.toLowerCase()));
    for (const [name, path] of files) {
      const spool = name.slice(0, -COMPANION_ENDING.length);
      if (!isCompanion(name) || names.has(spool.toLowerCase()) || !this.#settling.hasSettled(path)) continue;
      warn(
        `${name} has no file ${spool}, and will apply to the next one. If it came late, delete it and set companion: required.`,
      );
    }
  }

  /** Paths are bytes, because a host's FTP may write names that are not UTF-8. */
  async #files(): Promise<Map<string, Buffer>> {
    const files = new Map<string, Buffer>();
    for (const raw of (await readdir(this.#path, { encoding: 'buffer' })).sort(Buffer.compare)) {
      const name = raw.toString(isUtf8(raw) ? 'utf8' : 'latin1');
      const path = Buffer.concat([Buffer.from(this.#path + sep), raw]);
      // No links: whoever can write here must not be able to have any file of ours read.
      if (!name.startsWith('.') && lstatSync(path, { throwIfNoEntry: false })?.isFile())
        files.set(name, path);
    }
    return files;
  }

  async #finish(claim: Claim, { warn }: Round): Promise<void> {
    const { submit, tell } = this.#context;
    try {
      const refusal = this.#stored.has(claim.path)
        ? undefined
        : await refusalOf(async () => {
            const attributes = { ...this.#settings.attributes, ...(await claim.attributes()) };
            await submit({ name: claim.name, attributes, bytes: claim.bytes() });
            this.#stored.add(claim.path);
          });
      const path = await claim.moveTo(refusal ? this.#failed : this.#done, refusal);
      this.#stored.delete(claim.path);
      const outcome = refusal
        ? `refused ${claim.name}: ${refusal} It is now ${path}`
        : `received ${claim.name}`;
      tell(`Folder ${this.#settings.path}: ${outcome}.`);
    } catch (error) {
      warn(`${claim.path} will be tried again: ${systemCodeOf(error) ?? messageOf(error)}`);
    }
  }
}

/** Why the file can never be stored, if so. A passing fault is thrown. */
async function refusalOf(store: () => Promise<void>): Promise<string | undefined> {
  try {
    await store();
    return undefined;
  } catch (error) {
    if (error instanceof InputError || error instanceof UsageError) return error.message;
    const { path = '' } = error as NodeJS.ErrnoException;
    if (hasCode(error, 'EACCES') && path.includes(CLAIMS))
      return 'It may not be read. Check its permissions.';
    throw error;
  }
}

function isCompanion(name: string): boolean {
  return name.toLowerCase().endsWith(COMPANION_ENDING);
}

function prepare(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.R_OK | constants.W_OK);
  } catch (cause) {
    throw new UsageError(
      `intake.folders: ${folder} must be a folder that can be written (${messageOf(cause)}).`,
    );
  }
}
