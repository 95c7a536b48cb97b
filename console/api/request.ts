import type { Fault, QueryValue, Routes } from './api-types.ts';

/** A refusal or failure, in words for the user. Status 0: the server was not reached. */
export class ApiError extends Error {
  readonly status: number;
  /** Absent where the answer was not the API's own. */
  readonly code: string | undefined;
  /** For a configuration: each mistake, with its file and line. */
  readonly problems: readonly string[];

  constructor(status: number, message: string, { code, problems = [] }: Partial<Fault['error']> = {}) {
    super(message);
    this.status = status;
    this.code = code;
    this.problems = problems;
  }
}

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  error instanceof ApiError && codes.some((code) => code === error.code);

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
export type Query = Readonly<Record<string, QueryValue>>;

interface SendOptions {
  readonly query?: Query;
  /** A `Blob` is sent as it is, anything else as JSON. */
  readonly body?: unknown;
  readonly signal?: AbortSignal;
}

/** Fired on `window` when the server no longer knows the sign-in. */
export const SIGNED_OUT = 'fanfold:signed-out';

/** A template tag that escapes each value as one step of a path: path`/jobs/${id}`. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}

/** The address of a route, for a link or a frame. Empty values are left out. */
export function apiUrl(route: string, query: Query = {}): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    [value ?? []].flat().flatMap((one) => (one === '' ? [] : [[name, String(one)]])),
  );
  return `/api${route}${pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : ''}`;
}

/** Throws `ApiError` unless the answer is a success. */
export async function send(method: Method, route: string, options: SendOptions = {}): Promise<Response> {
  const { query, body, signal } = options;
  const isJson = body !== undefined && !(body instanceof Blob);
  const response = await fetch(apiUrl(route, query), {
    method,
    signal,
    headers: isJson ? { 'Content-Type': 'application/json' } : {},
    body: isJson ? JSON.stringify(body) : body,
  }).catch((error: unknown) => {
    throw signal?.aborted ? error : new ApiError(0, 'Fanfold does not answer. Check that it is running.');
  });
  if (response.ok) return response;
  if (response.status === 401) dispatchEvent(new Event(SIGNED_OUT));
  const { error }: Partial<Fault> = await response.json().catch(() => ({}));
  throw new ApiError(response.status, error?.message ?? `Fanfold answered ${response.status}.`, error);
}

/** A method and a path, as the OpenAPI document has them. */
export type Route = keyof Routes;
export type AnswerOf<Name extends Route> = Routes[Name] extends { answer: infer Answer } ? Answer : never;
export type BodyOf<Name extends Route> = Routes[Name] extends { body: infer Body } ? Body : never;
export type QueryOf<Name extends Route> = Routes[Name] extends { query: infer Names } ? Names : never;
export type ParamsOf<Name extends Route> = Routes[Name] extends { params: infer Params }
  ? { readonly params: Params }
  : { readonly params?: never };

/** TypeScript lets a variable carry fields that its type lacks, and the API would refuse them. */
export type Only<Known, Given> = Given & Record<Exclude<keyof Given, KeysOf<Known>>, never>;
type KeysOf<Any> = Any extends unknown ? keyof Any : never;

export async function request<Name extends Route, Asked extends QueryOf<Name>, Sent extends BodyOf<Name>>(
  route: Name,
  options: ParamsOf<Name> & {
    readonly query?: Only<QueryOf<Name>, Asked>;
    readonly body?: Only<BodyOf<Name>, Sent>;
    readonly signal?: AbortSignal;
  },
): Promise<AnswerOf<Name>> {
  return requestUnchecked(route, options as SendOptions);
}

/** For the few functions that have checked their own arguments against the route. */
export async function requestUnchecked<Name extends Route>(
  route: Name,
  { params = {}, ...options }: SendOptions & { readonly params?: object },
): Promise<AnswerOf<Name>> {
  const [method, template = ''] = route.split(' ');
  const steps = new Map(Object.entries(params));
  const filled = template.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(steps.get(name)));
  return (await send(method as Method, filled, options)).json();
}
