import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import PostalMime from 'postal-mime';
import { bootstrap, deploy } from './cdk.ts';
import { deployToLocalStack } from './deploy-to-localstack.ts';
import { ensureEmulator } from './emulator.ts';
import { emulatorEnvironment } from './emulator-environment.ts';
import { type EmulatorRecord, endpointOf } from './emulator-record.ts';
import { type ArrivedMail, keepMail, readMail } from './mail-folder.ts';
import { EXAMPLE, ROOT, RUNNING, STACK } from './places.ts';
import { runCommand } from './run-command.ts';

const MAIL = join(RUNNING, 'mail');
/** Holds the version that the loop published last. */
const EXAMPLE_VERSION = join(RUNNING, 'example-version');
const DONE_OR_HELD = [0, 3];
/** Long enough for LocalStack to fetch the image that functions run in. */
const WAIT_SECONDS = 180;

interface LocalStackMail {
  readonly Id: string;
  readonly RawData?: string;
}

/** The steps from a checkout to the example's mail, on this checkout's emulator. */
export class LocalLoop {
  readonly emulator: EmulatorRecord;
  readonly endpoint: string;

  private constructor(emulator: EmulatorRecord) {
    this.emulator = emulator;
    this.endpoint = endpointOf(emulator);
  }

  static async start(): Promise<LocalLoop> {
    const loop = new LocalLoop(await ensureEmulator());
    // From here on no client of this process, and no command that it runs, knows of a real account.
    process.env = emulatorEnvironment(loop.endpoint);
    console.error('Bootstrapping the CDK');
    await bootstrap({ endpoint: loop.endpoint, folder: RUNNING });
    return loop;
  }

  async deploy(): Promise<void> {
    console.error(`Deploying the stack ${STACK}`);
    const deployTo = this.emulator.name === 'MiniStack' ? deploy : deployToLocalStack;
    await deployTo({ endpoint: this.endpoint, folder: RUNNING }, { stack: STACK });
  }

  async sendExample(): Promise<void> {
    if (await this.#leavesOwnConfig()) return;
    const spool = join(EXAMPLE, 'STMT.txt');
    const earlier = new Set((await this.#mail()).map(({ path }) => path));
    console.error(`Publishing ${EXAMPLE}, and uploading ${spool}`);
    const { version } = JSON.parse(await this.#fanfold('publish', '--config', EXAMPLE, '--json'));
    writeFileSync(EXAMPLE_VERSION, version);
    const [job] = JSON.parse(await this.#fanfold('upload', spool, '--wait', '--json')).jobs;
    // From the second time on, the same spool is a duplicate.
    if (job.state === 'duplicate') await this.#fanfold('release', job.id, '--wait');
    console.log(await this.#fanfold('status'));

    const arrived = (await this.#mail()).filter(({ path }) => !earlier.has(path));
    if (arrived.length === 0) throw new Error(`No mail arrived. See the job above, and ${this.#log}.`);
    console.log(`Mail that arrived: ${arrived.length}`);
    for (const { path, raw } of arrived) {
      const { to = [], subject, attachments } = await PostalMime.parse(raw);
      const addresses = to.map(({ address }) => address).join(', ');
      const files = attachments.map(({ filename }) => filename).join(', ');
      console.log(`  ${relative(ROOT, path)}  ${addresses}  "${subject}"  ${files}`);
    }
  }

  /** Publishing the example would take the rules and tables from under the user's own jobs. */
  async #leavesOwnConfig(): Promise<boolean> {
    if (!existsSync(EXAMPLE_VERSION)) return false;
    const example = readFileSync(EXAMPLE_VERSION, 'utf8');
    const [current] = JSON.parse(await this.#fanfold('publish', '--list', '--json')).versions;
    if (!current || current.version === example) return false;
    console.log(`Your own configuration stays published, so the example is not sent. To go back to the example:
  npx fanfold publish --rollback ${example} --stack ${STACK}`);
    return true;
  }

  get #log(): string {
    return this.emulator.name === 'LocalStack in Docker'
      ? "the container's log"
      : join(RUNNING, 'emulator.log');
  }

  #fanfold(...args: string[]): Promise<string> {
    return runCommand(process.execPath, [join('dist', 'cli', 'main.js'), ...args, '--stack', STACK], {
      env: emulatorEnvironment(this.endpoint),
      accept: DONE_OR_HELD,
      limit: { seconds: WAIT_SECONDS, advice: `A function may be crashing: see ${this.#log}.` },
    });
  }

  async #mail(): Promise<ArrivedMail[]> {
    if (this.emulator.name === 'LocalStack in Docker') {
      const answer = await fetch(`${this.endpoint}/_aws/ses`);
      const { messages } = (await answer.json()) as { messages: LocalStackMail[] };
      // LocalStack keeps no envelope for a raw message.
      for (const { Id, RawData } of messages) if (RawData) keepMail(MAIL, Id, [], Buffer.from(RawData));
    }
    return readMail(MAIL);
  }
}
