import type { APIGatewayProxyResult } from 'hono/aws-lambda';

// LocalStack's function URL differs from Lambda's in two ways that would keep a browser from signing in.

/** Hono takes every function URL for `https://`, and the origin and the cookies go by that. */
export function withForwardedProtocol(request: Request): Request {
  if (request.headers.get('x-forwarded-proto') !== 'http') return request;
  return new Request(request.url.replace(/^https:/, 'http:'), request);
}

/** LocalStack drops an answer's `cookies`, but writes a header line for each item of a list. */
export function withCookiesAsHeaders({ cookies, ...result }: APIGatewayProxyResult): object {
  return cookies ? { ...result, headers: { ...result.headers, 'set-cookie': cookies } } : result;
}
