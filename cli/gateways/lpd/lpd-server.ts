import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer, type Server } from 'node:net';
import { join } from 'node:path';
import { messageOf } from '../../../shared/base/faults/message-of.ts';
import { UsageError } from '../../../shared/base/faults/usage-error.ts';
import type { LpdSettings } from '../../../shared/delivery/config/intake-settings.ts';
import { makeFolder } from '../../../shared/ports/embedded/durable-files.ts';
import type { Gateway, GatewayContext } from '../gateway.ts';
import { withoutRepeats } from '../without-repeats.ts';
import { allowList, isLoopback } from './allow-list.ts';
import { LpdSession } from './lpd-session.ts';

const LISTEN_ADVICE: Readonly<Record<string, string>> = {
  EACCES: 'A port below 1024 needs the capability CAP_NET_BIND_SERVICE. Grant it, or set intake.lpd.port.',
  EADDRINUSE: 'Stop the program that has the port, or set intake.lpd.port.',
  EADDRNOTAVAIL: 'Set intake.lpd.listen to an address of this machine.',
};

export async function startLpdServer(settings: LpdSettings, context: GatewayContext): Promise<Gateway> {
  const allows = allowList(settings.allow);
  const sessions = new Map<LpdSession, Promise<void>>();
  const folders = {
    receivingFolder: join(context.stateFolder, 'lpd', 'receiving'),
    unfinishedFolder: join(context.stateFolder, 'lpd', 'unfinished'),
  };
  const tellRarely = withoutRepeats(context.tell);

  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    // The session meets the same error when it next reads.
    socket.on('error', () => {});
    const sender = socket.remoteAddress?.replace(/^::ffff:(?=\d+\.)/, '');
    if (!sender || !allows(sender)) {
      if (sender) tellRarely(`LPD: turned ${sender} away. To let it print, add it to intake.lpd.allow.`);
      socket.destroy();
    } else if (sessions.size >= settings.maxConnections) {
      tellRarely(
        `LPD: ${sender} must try again: ${sessions.size} are connected (intake.lpd.maxConnections).`,
      );
      socket.destroy();
    } else {
      const session = new LpdSession(socket, sender, settings, folders, context);
      const ended = session.run().catch((error: unknown) => context.tell(`LPD: ${messageOf(error)}`));
      sessions.set(
        session,
        ended.finally(() => sessions.delete(session)),
      );
    }
  });

  await makeFolder(folders.receivingFolder);
  await listen(server, settings);
  server.on('error', (error) => tellRarely(`LPD: ${error.message}`));
  // Only now that the port is ours is it certain that what lies there is left from a crash.
  for (const name of readdirSync(folders.receivingFolder)) rmSync(join(folders.receivingFolder, name));
  const { address, port } = server.address() as AddressInfo;
  context.tell(`LPD: listening on ${address} port ${port}, for ${settings.allow.join(', ')}.`);

  return {
    async stop(): Promise<void> {
      server.close();
      for (const session of sessions.keys()) session.stop();
      await Promise.all(sessions.values());
    },
  };
}

async function listen(server: Server, { port, listen, allow }: LpdSettings): Promise<void> {
  const host = listen ?? (allow.every(isLoopback) ? '127.0.0.1' : undefined);
  try {
    await once(server.listen({ port, host }), 'listening');
  } catch (cause) {
    const advice = LISTEN_ADVICE[(cause as NodeJS.ErrnoException).code ?? ''] ?? 'Check intake.lpd.';
    throw new UsageError(`LPD cannot listen on port ${port} (${messageOf(cause)}). ${advice}`, { cause });
  }
}
