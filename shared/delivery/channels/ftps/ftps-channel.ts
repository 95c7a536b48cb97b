import { z } from 'zod';
import type { Channel, Parcel } from '../channel.ts';
import { caFileSchema, checkCaFile, compileSecretName } from '../network/credentials.ts';
import {
  checkRemote,
  compileRemote,
  type RemotePlan,
  remoteDestination,
  remoteSchema,
} from '../remote/remote-plan.ts';
import { Upload } from '../remote/upload.ts';

const ftpsSchema = remoteSchema.extend({
  passwordSecret: z.string().describe('The secret that holds the password.'),
  tls: z.enum(['explicit', 'implicit']).optional().describe('Default: implicit on port 990, else explicit.'),
  caFile: caFileSchema,
});

export interface FtpsPlan extends RemotePlan {
  readonly passwordSecret: string;
  readonly implicit: boolean;
  readonly caFile: string | undefined;
}

const EXPLICIT_PORT = 21;
const IMPLICIT_PORT = 990;

export const ftpsChannel: Channel<z.output<typeof ftpsSchema>, FtpsPlan> = {
  schema: ftpsSchema,

  async compile(settings, context) {
    const { tls } = settings;
    const remote = compileRemote(
      settings,
      context,
      'ftps',
      tls === 'implicit' ? IMPLICIT_PORT : EXPLICIT_PORT,
    );
    const password = compileSecretName(settings.passwordSecret, context, 'passwordSecret');
    const caFile = await checkCaFile(settings.caFile, context);
    return (values, document) => {
      const plan = remote(values, document);
      const implicit = tls ? tls === 'implicit' : plan.port === IMPLICIT_PORT;
      return { ...plan, passwordSecret: password(values) ?? '', implicit, caFile };
    };
  },

  destination: remoteDestination,
  send: (plan, parcel) => uploadOf(plan, parcel).send(),
  check: checkRemote,
  recover: (plan, parcel) => uploadOf(plan, parcel).recover(),
};

function uploadOf(plan: FtpsPlan, parcel: Parcel): Upload {
  return new Upload(plan, parcel, async () => (await import('./connect-ftps.ts')).connectFtps(plan, parcel));
}
