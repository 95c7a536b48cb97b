import { Hold } from '../../base/faults/hold.ts';
import { messageOf } from '../../base/faults/message-of.ts';
import type { Place } from '../../base/settings/place.ts';
import { compileTemplate, type Values } from '../../base/templates/template.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { readUpTo } from '../../input/reading/read-up-to.ts';
import { type Finder, Miss } from './finder.ts';

const TIMEOUT_MILLISECONDS = 15_000;
const MAX_ANSWER_BYTES = 100_000;

/** A value can add no segment or parameter to the address, and a blank one would ask a different question. */
function asUrlPart(value: string): string {
  if (/^\.{0,2}$/.test(value))
    throw new Hold(`${JSON.stringify(value)} cannot be looked up`, { code: 'lookup-failed' });
  return encodeURIComponent(value.toWellFormed());
}

/** Asks a service for a JSON object. A fault of the service is thrown as it is, and so is retried. */
export function compileHttpLookup(
  url: string,
  tokenSecret: string | undefined,
  vocabulary: Vocabulary,
  place: Place,
): Finder {
  const origin = /^https?:\/\/[^/?#{}@\\]+(?=\/)/.exec(url)?.[0];
  if (!origin || !URL.canParse(origin)) {
    throw place.error('Write the address out, up to its first "/": the host cannot come from the spool.');
  }
  const { protocol, hostname } = new URL(origin);
  if (protocol === 'http:' && !/^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)) {
    throw place.error('Use https: whoever can change the answer decides who gets the document.');
  }
  const template = compileTemplate(url, vocabulary, place, asUrlPart);
  return {
    async find(values, secrets) {
      const token = tokenSecret && (await secrets.get(tokenSecret));
      if (tokenSecret && !token)
        throw new Hold(
          `The lookup's token is not set. Set ${secrets.locate(tokenSecret)}, then release the job.`,
          { code: 'secret-missing' },
        );
      const address = template.render(values);
      const response = await fetch(address, {
        headers: { accept: 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
        redirect: 'manual',
        signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS),
      }).catch((error: Error) => {
        throw new Error(`${origin} cannot be reached: ${messageOf(error.cause ?? error)}`);
      });
      if (response.status === 200) return answerOf(response, address);
      await response.body?.cancel();
      const { status } = response;
      if (status === 404 || status === 204)
        throw new Miss(`${address} found nothing. Add the entry there, then release the job.`, {
          code: 'lookup-not-found',
        });
      if (status >= 500 || status === 408 || status === 429) throw new Error(`${origin} answered ${status}`);
      throw new Hold(
        `${address} answered ${status}. Check the address and the token, then release the job.`,
        { code: 'lookup-failed' },
      );
    },
  };
}

async function answerOf(response: Response, address: string): Promise<Values> {
  const body = await readUpTo(response.body ?? [], MAX_ANSWER_BYTES);
  if (!body)
    throw new Hold(`The answer of ${address} is past the limit of ${MAX_ANSWER_BYTES} bytes.`, {
      code: 'limit-exceeded',
    });
  const answer: unknown = await new Response(body).json().catch(() => undefined);
  if (typeof answer === 'object' && answer !== null && !Array.isArray(answer)) return answer as Values;
  throw new Hold(`${address} must answer with one JSON object.`, { code: 'lookup-failed' });
}
