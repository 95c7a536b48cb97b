import type { Context } from 'hono';
import type { Table } from '../../shared/ports/table.ts';
import { type AccessEntry, AccessLog, newAccessEntry } from '../../shared/services/access/access-log.ts';
import type { Route } from './route.ts';

/** Anybody can send requests that are turned away, and those must not fill the disk. */
const MAX_ANONYMOUS_REFUSALS_A_MINUTE = 300;

/** One request's entry, as it grows. */
export interface OpenEntry {
  readonly id: string;
  note(detail: string, by?: string): void;
  /** Before a change, so that none is ever made without an entry. */
  started(): Promise<void>;
  ended(status: number): Promise<void>;
}

export class RequestAudit {
  readonly #log: AccessLog;
  #minute = '';
  #refusals = 0;

  constructor(table: Table) {
    this.#log = new AccessLog(table);
  }

  open(route: Route, http: Context): OpenEntry {
    const { pathname, search } = new URL(http.req.url);
    const asked = route.role === 'public' ? `/api${route.path}` : readable(pathname + search);
    const { id, at } = newAccessEntry();
    const facts = {
      id,
      at,
      action: route.audit,
      request: `${http.req.method} ${asked}`,
      address: addressOf(http),
    };
    const details: string[] = [];
    let by: string | undefined;
    const write = (outcome: AccessEntry['outcome'], status?: number): Promise<void> =>
      this.#log.write({ ...facts, by, outcome, status, detail: details.join('; ') || undefined });
    return {
      id,
      note(detail, who) {
        if (detail) details.push(detail);
        by = who ?? by;
      },
      started: () => write('started'),
      ended: async (status) => {
        const count = by === undefined && status >= 400 ? this.#countRefusal(at) : 0;
        if (count === MAX_ANONYMOUS_REFUSALS_A_MINUTE)
          details.push('more such refusals this minute are not recorded');
        if (count <= MAX_ANONYMOUS_REFUSALS_A_MINUTE) await write(outcomeOf(status), status);
      },
    };
  }

  #countRefusal(at: string): number {
    const minute = at.slice(0, 16);
    if (minute !== this.#minute) [this.#minute, this.#refusals] = [minute, 0];
    return ++this.#refusals;
  }
}

function outcomeOf(status: number): AccessEntry['outcome'] {
  if (status === 401 || status === 403 || status === 421) return 'denied';
  if (status >= 500) return 'failed';
  return status >= 400 ? 'refused' : 'done';
}

/** As Lambda or the socket gives it. A header could say anything. */
function addressOf({ env }: Context): string | undefined {
  return env?.requestContext?.http?.sourceIp ?? env?.incoming?.socket?.remoteAddress;
}

function readable(address: string): string {
  const safe = address.replace(/fanfold_\w+|eyJ[\w-]+\.[\w.-]+/g, '(token)');
  try {
    return decodeURIComponent(safe);
  } catch {
    return safe;
  }
}
