import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';

export interface Seen {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

export type Answer = (response: ServerResponse, request: Seen, all: Seen[]) => void;

/** Stands in for AWS on loopback. Each request gets the next answer; the last one is repeated. */
export async function standIn(...answers: Answer[]) {
  const seen: Seen[] = [];
  const server = createServer(async (request, response) => {
    const { method = '', url = '', headers } = request;
    const one = { method, url, headers, body: await text(request) };
    answers[Math.min(seen.push(one), answers.length) - 1]!(response, one, seen);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  vi.stubEnv('AWS_ENDPOINT_URL', `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  onTestFinished(() => {
    vi.unstubAllEnvs();
    close();
  });
  return { seen, close };
}

export const answer =
  (status: number, body: string | object = '', headers = {}): Answer =>
  (response) =>
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));

/** The request arrived, and the answer is lost. */
export const dropConnection: Answer = (response) => response.destroy();

/** A fault as SES and CloudFormation write it. */
export const queryFault = (status: number, code: string, message = code) =>
  answer(
    status,
    `<ErrorResponse><Error><Code>${code}</Code><Message>${message}</Message></Error></ErrorResponse>`,
  );
