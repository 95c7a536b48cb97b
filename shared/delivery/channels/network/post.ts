import { type ClientRequest, type IncomingMessage, request as plainRequest } from 'node:http';
import { request as tlsRequest } from 'node:https';
import { SILENCE_MILLISECONDS, silence, unknownFault, unsentFault } from './network-fault.ts';

export interface Post {
  readonly url: URL;
  /** The server, as messages name it. */
  readonly server: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly ca: string | undefined;
  readonly size: number;
  readonly body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** From when on the server may have acted on the request. */
  readonly actsOn: 'first byte' | 'last byte' | 'nothing';
}

export interface Answer {
  readonly status: number;
  /** Its start, as far as it came. */
  readonly body: Buffer;
}

const MAX_ANSWER_BYTES = 64 * 1024;

/** One request on a connection of its own, following no redirect. Throws only `SendFault`. */
export async function post({ url, server, headers, ca, size, body, actsOn }: Post): Promise<Answer> {
  const secure = url.protocol === 'https:';
  const request = (secure ? tlsRequest : plainRequest)(url, {
    method: 'POST',
    headers: { ...headers, 'content-length': size, 'user-agent': 'Fanfold' },
    agent: false,
    ca,
    rejectUnauthorized: true,
  });
  // Only our own progress rewinds it, so an answer that trickles cannot keep the send alive.
  const watch = setTimeout(() => request.destroy(silence()), SILENCE_MILLISECONDS);
  let written = 0;
  async function upload(): Promise<void> {
    for await (const chunk of body) {
      written += chunk.length;
      await write(request, chunk);
      watch.refresh();
    }
    request.end();
  }
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request.on('error', reject).once('response', resolve);
      request.once('socket', (socket) =>
        socket.once(secure ? 'secureConnect' : 'connect', () =>
          upload().catch((error: Error) => request.destroy(error)),
        ),
      );
    });
    return { status: response.statusCode ?? 0, body: await startOf(response) };
  } catch (cause) {
    const mayHaveActed = actsOn === 'first byte' ? written > 0 : actsOn === 'last byte' && written >= size;
    throw (mayHaveActed ? unknownFault : unsentFault)(server, cause);
  } finally {
    clearTimeout(watch);
    request.destroy();
  }
}

function write(request: ClientRequest, chunk: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) =>
    request.write(chunk, (error) => (error ? reject(error) : resolve())),
  );
}

async function startOf(response: IncomingMessage): Promise<Buffer> {
  let body = Buffer.alloc(0);
  try {
    for await (const chunk of response) {
      body = Buffer.concat([body, chunk]);
      if (body.length >= MAX_ANSWER_BYTES) break;
    }
  } catch {
    // The status has come, and stands.
  }
  return body;
}
