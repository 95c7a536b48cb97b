import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { messageOf } from '../../../shared/base/faults/message-of.ts';
import { UsageError } from '../../../shared/base/faults/usage-error.ts';
import type { ZosmfSettings } from '../../../shared/delivery/config/intake-settings.ts';
import type { Gateway, GatewayContext } from '../gateway.ts';
import { isLoopback } from '../lpd/allow-list.ts';
import { matchesAny } from '../matches-any.ts';
import { poll, type Round } from '../poll.ts';
import { spoolsOf } from './job-spools.ts';
import type { TakenJobs } from './taken-jobs.ts';
import { type JesJob, LoginRefused, MAX_LISTED_JOBS, type ZosmfAccess, ZosmfClient } from './zosmf-client.ts';

const FINISHED = 'OUTPUT';

/** Fetches the output of finished jobs, each once. It changes nothing on the host. */
export async function collectJobs(
  settings: ZosmfSettings,
  taken: TakenJobs,
  context: GatewayContext,
): Promise<Gateway> {
  const access = await accessOf(settings, context);
  const server = new URL(settings.url).host;
  const tell = (message: string): void => context.tell(`z/OSMF ${server}: ${message.replace(/\.?$/, '.')}`);
  const keyOf = (job: JesJob): string =>
    `${server} ${job['job-correlator'] || `${job.jobname} ${job.jobid}`}`;
  // Another collector may want other data sets of the same job.
  const everything = JSON.stringify([settings.spoolPer, settings.ddNames, settings.outputClasses]);
  const owner = settings.owner ?? settings.user;
  let refused = false;

  async function take(job: JesJob, client: ZosmfClient): Promise<void> {
    for (const { part, ...upload } of await spoolsOf(job, client, settings)) {
      if (taken.has(keyOf(job), part)) continue;
      await context.submit(upload);
      await taken.add(keyOf(job), part);
      tell(`received ${upload.name}`);
    }
    await taken.add(keyOf(job), everything);
  }

  async function look({ signal, warn }: Round): Promise<void> {
    const client = new ZosmfClient(access, signal);
    const listed = await client.jobs(owner, settings.jobName);
    if (listed.length >= MAX_LISTED_JOBS) {
      warn(
        `it lists only ${MAX_LISTED_JOBS} jobs, so some may be missed. Narrow owner or jobName, or purge output`,
      );
    }
    await taken.noteListed(server, listed.map(keyOf));
    const wanted = listed.filter((job) => isWanted(job, settings) && !taken.has(keyOf(job), everything));
    for (const job of wanted.sort((a, b) => numberOf(a.jobid) - numberOf(b.jobid))) {
      if (signal.aborted) return;
      await take(job, client).catch((error: unknown) => {
        if (error instanceof LoginRefused) throw error;
        warn(`${job.jobname} ${job.jobid} will be tried again: ${messageOf(error)}`);
      });
    }
  }

  tell(`collecting jobs ${settings.jobName} of ${owner}`);
  return poll(settings.pollSeconds, tell, async (round) => {
    if (refused) return;
    await look(round).catch((error: unknown) => {
      if (!(error instanceof LoginRefused)) throw error;
      refused = true;
      tell(
        `the login as ${settings.user} was refused (${error.message}). Collecting has stopped, so that the user ` +
          `is not revoked. Correct ${context.secrets.locate(settings.passwordSecret)} and start Fanfold again`,
      );
    });
  });
}

function isWanted(job: JesJob, { classes = ['*'], fromId, toId }: ZosmfSettings): boolean {
  return (
    job.status === FINISHED &&
    matchesAny(classes, job.class ?? '') &&
    (fromId === undefined || numberOf(job.jobid) >= numberOf(fromId)) &&
    (toId === undefined || numberOf(job.jobid) <= numberOf(toId))
  );
}

/** JOB01234 and J0001234 are the same job. */
function numberOf(jobId: string): number {
  return Number(jobId.replace(/^\D+/, ''));
}

async function accessOf(
  settings: ZosmfSettings,
  { secrets, configFolder }: GatewayContext,
): Promise<ZosmfAccess> {
  const { url, user, passwordSecret, caFile } = settings;
  const { protocol, hostname } = new URL(url);
  if (protocol !== 'https:' && !isLoopback(hostname)) {
    throw new UsageError(`intake.zosmf: ${url} would carry the password in the clear. Use https.`);
  }
  const password = await secrets.get(passwordSecret);
  if (password === undefined) {
    throw new UsageError(
      `intake.zosmf: the password of ${user} is missing. Set ${secrets.locate(passwordSecret)}.`,
    );
  }
  return { url, user, password, ca: caFile && readAuthority(resolve(configFolder, caFile)) };
}

function readAuthority(path: string): string {
  try {
    const bytes = readFileSync(path);
    const certificate = new X509Certificate(bytes);
    // PEM may hold a whole chain. RACF also exports single certificates as DER.
    return bytes.includes('-----BEGIN') ? bytes.toString() : certificate.toString();
  } catch (cause) {
    throw new UsageError(
      `intake.zosmf: caFile ${path} must be a PEM or DER certificate (${messageOf(cause)}).`,
    );
  }
}
