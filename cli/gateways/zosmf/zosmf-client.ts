import { get as getPlain, type IncomingMessage } from 'node:http';
import { get as getSecure } from 'node:https';
import { z } from 'zod';
import { FanfoldError, type FaultOptions } from '../../../shared/base/faults/fanfold-error.ts';
import { messageOf } from '../../../shared/base/faults/message-of.ts';
import { readUpTo } from '../../../shared/input/reading/read-up-to.ts';

/** The most that z/OSMF lists in one answer. It has no next page. */
export const MAX_LISTED_JOBS = 1000;
const MAX_JSON_BYTES = 32 * 2 ** 20;
const SILENCE_SECONDS = 300;
const CERTIFICATE_FAULT = /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/;

const jobSchema = z.object({
  jobid: z.string(),
  jobname: z.string(),
  owner: z.string().nullish(),
  status: z.string().nullish(),
  class: z.string().nullish(),
  retcode: z.string().nullish(),
  'job-correlator': z.string().nullish(),
});
const dataSetSchema = z.object({
  id: z.number(),
  ddname: z.string(),
  stepname: z.string().nullish(),
  class: z.string().nullish(),
  recfm: z.string().nullish(),
  'record-count': z.number().nullish(),
});
export type JesJob = z.infer<typeof jobSchema>;
export type JesDataSet = z.infer<typeof dataSetSchema>;

export class LoginRefused extends FanfoldError {
  override readonly name: string = 'LoginRefused';

  constructor(message?: string, options?: FaultOptions) {
    super(message, options, 'login-refused');
  }
}

export interface ZosmfAccess {
  readonly url: string;
  readonly user: string;
  readonly password: string;
  readonly ca: string | undefined;
}

/** The reading half of the z/OS jobs REST interface. It follows no address that an answer names. */
export class ZosmfClient {
  readonly #access: ZosmfAccess;
  readonly #signal: AbortSignal;

  constructor(access: ZosmfAccess, signal: AbortSignal) {
    this.#access = access;
    this.#signal = signal;
  }

  jobs(owner: string, prefix: string): Promise<JesJob[]> {
    return this.#list(jobSchema, '', { owner, prefix, 'max-jobs': `${MAX_LISTED_JOBS}` });
  }

  dataSets(job: JesJob): Promise<JesDataSet[]> {
    return this.#list(dataSetSchema, `${pathOf(job)}/files`);
  }

  async *records(job: JesJob, { id }: JesDataSet, query: Record<string, string>): AsyncIterable<Buffer> {
    yield* await this.#get(`${pathOf(job)}/files/${id}/records`, query);
  }

  async #list<Item>(item: z.ZodType<Item>, path: string, query = {}): Promise<Item[]> {
    const list = z.array(item).safeParse(await jsonOf(await this.#get(path, query)));
    if (list.success) return list.data;
    throw new Error('the answer is not from the z/OS jobs REST interface. Check the url');
  }

  async #get(path: string, query: Record<string, string>): Promise<IncomingMessage> {
    const { url: base, user, password, ca } = this.#access;
    const url = new URL(base);
    url.pathname = `${url.pathname.replace(/(\/zosmf)?\/*$/, '')}/zosmf/restjobs/jobs${path}`;
    url.search = `${new URLSearchParams(query)}`;
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const request = (url.protocol === 'https:' ? getSecure : getPlain)(url, {
        auth: `${user}:${password}`,
        headers: { 'X-CSRF-ZOSMF-HEADER': 'true' },
        ...(ca && { ca }),
        signal: this.#signal,
        timeout: SILENCE_SECONDS * 1000,
      });
      request.on('response', resolve).on('error', (error) => reject(explained(error)));
      request.on('timeout', () => request.destroy(new Error(`no answer for ${SILENCE_SECONDS} seconds`)));
    });
    if (response.statusCode === 200) return response;
    const { message } = Object(await jsonOf(response));
    const answer = `it answered ${response.statusCode} ${message ?? response.statusMessage}`;
    throw response.statusCode === 401 ? new LoginRefused(answer) : new Error(answer);
  }
}

/** The correlator stays unique when JES uses a job id again. JES3 has none. */
function pathOf({ 'job-correlator': correlator, jobname, jobid }: JesJob): string {
  return (correlator ? [correlator] : [jobname, jobid])
    .map((part) => `/${encodeURIComponent(part)}`)
    .join('');
}

async function jsonOf(response: IncomingMessage): Promise<unknown> {
  const body = await readUpTo(response, MAX_JSON_BYTES);
  try {
    return body && JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}

function explained(cause: NodeJS.ErrnoException): Error {
  const advice = CERTIFICATE_FAULT.test(cause.code ?? '')
    ? "Use the name in the server's certificate, and set caFile to the authority that signed it"
    : 'Check the url and the network';
  return new Error(`${messageOf(cause).trim()}. ${advice}`, { cause });
}
