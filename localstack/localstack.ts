import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import type { Server } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { type RunningEmulator, runEmulator } from './emulator-process.ts';
import { installLocalStack } from './install-localstack.ts';
import { localStackSettings } from './localstack-settings.ts';
import { WITHOUT_DOCKER } from './places.ts';

/** Starts LocalStack on loopback, without Docker. `folder` gets its `emulator.log`, and `mail/*.eml`. */
export async function startLocalStack(port: number, folder: string): Promise<RunningEmulator> {
  const { python, node } = await installLocalStack();
  const temporary = join(folder, 'tmp');
  mkdirSync(temporary, { recursive: true });
  const tables = await startDynalite();
  return runEmulator({
    name: 'LocalStack',
    program: python,
    args: ['-s', '-u', join(WITHOUT_DOCKER, 'start.py')],
    endpoint: `http://127.0.0.1:${port}`,
    folder,
    // Nothing else of the user's environment: no proxy, no AWS profile, no LocalStack settings of their own.
    env: {
      ...localStackSettings(port),
      PATH: process.env.PATH,
      HOME: folder,
      TMPDIR: temporary,
      FILESYSTEM_ROOT: join(folder, 'root'),
      PYTHONUTF8: '1',
      FANFOLD_FUNCTION_NODE: node,
      GATEWAY_LISTEN: `127.0.0.1:${port}`,
      DYNAMODB_LOCAL_PORT: String((tables.address() as AddressInfo).port),
      AWS_EC2_METADATA_DISABLED: 'true',
      OVERRIDE_IN_DOCKER: '0',
      // Otherwise it pings Docker's usual bridge addresses, and asks the machine's Docker engine about itself.
      DOCKER_BRIDGE_IP: '127.0.0.1',
      DOCKER_HOST: `unix://${join(folder, 'no-docker')}`,
      DOCKER_CMD: 'false',
    },
    async afterExit(): Promise<void> {
      tables.closeAllConnections();
      await new Promise((resolve) => tables.close(resolve));
    },
  });
}

/** LocalStack's own DynamoDB engine is a Java program that it downloads. */
async function startDynalite(): Promise<Server> {
  const dynalite: (options: object) => Server = createRequire(import.meta.url)('dynalite');
  const server = dynalite({ createTableMs: 0, updateTableMs: 0, deleteTableMs: 0 });
  // Closing an idle connection can cross LocalStack's next request on it.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}
