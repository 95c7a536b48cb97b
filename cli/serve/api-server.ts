import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { fileURLToPath } from 'node:url';
import { getRequestListener } from '@hono/node-server';
import { createApi } from '../../functions/api/create-api.ts';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { isLoopback } from '../../shared/base/text/safe-address.ts';
import type { EmbeddedHome } from '../../shared/ports/embedded/embedded-home.ts';
import { tell } from '../terminal.ts';
import { offerFirstToken } from './first-token.ts';

export interface ServerOptions {
  readonly config: string;
  readonly data: string;
  readonly host: string;
  readonly port: number;
}

export interface ApiServer {
  readonly url: string;
  stop(): Promise<void>;
}

const CONSOLE_FOLDER = fileURLToPath(new URL('../../console', import.meta.url));
/** A large spool takes long to arrive, so it is silence that ends a request, not its length. */
const SILENCE_MILLISECONDS = 120_000;
const GRACE_MILLISECONDS = 5000;

export async function startApiServer(home: EmbeddedHome, options: ServerOptions): Promise<ApiServer> {
  const { host, port } = options;
  const app = createApi({
    home,
    outbox: home.outbox,
    configFolder: options.config,
    consoleFolder: CONSOLE_FOLDER,
    hostNames: [host.toLowerCase()],
    onFault: (fault, id) => tell(`Request ${id} failed: ${messageOf(fault)}`),
  });
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const server = createServer({ requestTimeout: 0, headersTimeout: 60_000 }, listener);
  server.setTimeout(SILENCE_MILLISECONDS);
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    const why = error.code === 'EADDRINUSE' ? 'another program is using it' : messageOf(error);
    throw new UsageError(`Cannot listen on ${host}, port ${port}: ${why}. Choose with --host and --port.`);
  });

  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  tell(`The console is at ${url}/ and the API at ${url}/api/`);
  if (!isLoopback(host))
    tell('warning: This is plain HTTP, open to the network. Put a proxy with TLS in front.');
  await offerFirstToken(home, options);
  return {
    url,
    async stop() {
      const cutOff = setTimeout(() => server.closeAllConnections(), GRACE_MILLISECONDS);
      await once(server.close(), 'close');
      clearTimeout(cutOff);
    },
  };
}
