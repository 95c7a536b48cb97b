import type { Context } from 'hono';
import type { ZodObject, ZodType } from 'zod';
import type { AccessSettings, Role } from '../../shared/delivery/config/access-settings.ts';
import type { Principal, Subject } from '../../shared/services/access/principal.ts';
import type { ApiHome } from './api-home.ts';

/** One request, with its values checked. */
export interface Call<Params = unknown, Query = unknown, Body = unknown> extends ApiHome {
  readonly http: Context;
  readonly access: AccessSettings;
  /** Where the caller reaches Fanfold, such as `https://fanfold.example`. */
  readonly origin: string;
  /** On a public route: nobody, with no role and no grant. */
  readonly principal: Principal;
  readonly params: Params;
  readonly query: Query;
  readonly body: Body;
  /** For a route that takes a `file`: the request's body, or the staged upload that it names. */
  file(): AsyncIterable<Uint8Array>;
  /** Adds to the audit entry what the path and the query do not show. Never a secret. */
  note(detail: string, by?: string): void;
}

/** What a request is about, and the grants that it takes: all of them. */
export interface Guarded<Target> {
  readonly target: Target;
  readonly subjects: readonly Subject[];
}

/**
 * - A function finds the target. The handler runs only for a caller who is granted its subjects.
 * - `everything`: only for a caller who is granted all types and groups.
 * - `filtered`: the handler itself leaves out what the caller is not granted.
 * - `none`: it shows nothing that a grant governs.
 */
type Grant<Request, Target> =
  ((call: Request) => Promise<Guarded<Target>>) | 'everything' | 'filtered' | 'none';

/** The one declaration from which a route's checks, audit entry and documentation all derive. */
export interface Route<Params = unknown, Query = unknown, Body = unknown, Target = unknown> {
  readonly method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Below `/api`, such as `/jobs/:job`. */
  readonly path: string;
  readonly summary: string;
  /** Of several, any will do. The path and query of a `public` route may hold a secret, so they are not audited. */
  readonly role: Role | readonly Role[] | 'public';
  readonly grant: Grant<Call<Params, Query, Body>, Target>;
  /** The action in the audit trail, as `subject.verb`. Unique. */
  readonly audit: `${string}.${string}`;
  readonly params?: ZodType<Params> & ZodObject;
  readonly query?: ZodType<Query> & ZodObject;
  /** A JSON body, of at most `maxBytes`. */
  readonly body?: ZodType<Body>;
  /** It takes a file, of at most `maxBytes`. */
  readonly file?: true;
  readonly maxBytes?: number;
  /** The JSON that it answers with, or what else. */
  readonly returns: ZodType | 'file' | 'redirect';
  /** It follows from the declaration of an operation on this. */
  readonly operationOn?: string;
  /** Anything but a `Response` is sent as JSON. */
  handle(call: Call<Params, Query, Body>, target: Target): Promise<object>;
}

export function route<Params, Query, Body, Target = undefined>(
  declared: Route<Params, Query, Body, Target>,
): Route {
  return declared as Route;
}
