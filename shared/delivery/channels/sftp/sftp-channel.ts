import { z } from 'zod';
import { oneOrMany } from '../../../base/settings/value-schemas.ts';
import type { Channel, Parcel } from '../channel.ts';
import { compileSecretName } from '../network/credentials.ts';
import {
  checkRemote,
  compileRemote,
  type RemotePlan,
  remoteDestination,
  remoteSchema,
} from '../remote/remote-plan.ts';
import { Upload } from '../remote/upload.ts';
import { at, compileTrusted, matching } from '../setting.ts';

const sftpSchema = remoteSchema.extend({
  hostKey: oneOrMany(z.string().min(1))
    .optional()
    .describe("Required: the fingerprint of the server's key, as SHA256:..., or a list."),
  passwordSecret: z.string().optional().describe('The secret that holds the password.'),
  keySecret: z.string().optional().describe('The secret that holds the private key.'),
  passphraseSecret: z.string().optional().describe("The secret that holds the key's passphrase."),
});

export interface SftpPlan extends RemotePlan {
  readonly hostKeys: readonly string[];
  readonly passwordSecret: string | undefined;
  readonly keySecret: string | undefined;
  readonly passphraseSecret: string | undefined;
}

const FINDING = 'Ask its owner, or compare with "ssh-keyscan HOST | ssh-keygen -lf -"';
const parseFingerprint = matching(
  /^SHA256:[A-Za-z0-9+/]{43}=?$/,
  `a fingerprint such as SHA256:uNiV... ${FINDING}`,
);

export const sftpChannel: Channel<z.output<typeof sftpSchema>, SftpPlan> = {
  schema: sftpSchema,

  compile(settings, context) {
    const remote = compileRemote(settings, context, 'sftp', 22);
    if (!settings.hostKey)
      throw context.place.error(`Add "hostKey", the fingerprint of the server's key. ${FINDING}.`);
    if (!settings.passwordSecret && !settings.keySecret)
      throw context.place.error('Add "passwordSecret" or "keySecret".');
    const hostKeys = settings.hostKey.map((key) =>
      compileTrusted(key, at(context, 'hostKey'), parseFingerprint),
    );
    const password = compileSecretName(settings.passwordSecret, context, 'passwordSecret');
    const key = compileSecretName(settings.keySecret, context, 'keySecret');
    const passphrase = compileSecretName(settings.passphraseSecret, context, 'passphraseSecret');
    return (values, document) => ({
      ...remote(values, document),
      hostKeys: hostKeys.map((hostKey) => hostKey(values).replace(/=$/, '')),
      passwordSecret: password(values),
      keySecret: key(values),
      passphraseSecret: passphrase(values),
    });
  },

  destination: remoteDestination,
  send: (plan, parcel) => uploadOf(plan, parcel).send(),
  check: checkRemote,
  recover: (plan, parcel) => uploadOf(plan, parcel).recover(),
};

function uploadOf(plan: SftpPlan, parcel: Parcel): Upload {
  return new Upload(plan, parcel, async () => (await import('./connect-sftp.ts')).connectSftp(plan, parcel));
}
