import { SECRET_NAME } from '../../base/settings/value-schemas.ts';
import type { Secrets } from '../secrets.ts';

/** Keeps a configuration from reading any other variable. */
const PREFIX = 'FANFOLD_SECRET_';

export function environmentSecrets(environment: NodeJS.ProcessEnv = process.env): Secrets {
  return {
    get: async (name) => (SECRET_NAME.test(name) && environment[PREFIX + name]) || undefined,
    locate: (name) => `the environment variable ${PREFIX}${name}`,
  };
}
