import { type Reason, reasonOf } from '../../base/faults/reason.ts';
import { SendFault } from '../../base/faults/send-fault.ts';
import { shortId } from '../../base/text/digest.ts';
import type { DryParcel } from '../../delivery/channels/channel.ts';
import { channelNamed } from '../../delivery/channels/channels.ts';
import type { Config } from '../../delivery/config/config.ts';
import { type DeliveryRecord, deliveryId } from '../../delivery/jobs/delivery-record.ts';
import { MAX_MAIL_BYTES } from '../../ports/embedded/outbox-mailer.ts';
import type { Home } from '../../ports/home.ts';
import type { ObjectStore } from '../../ports/object-store.ts';
import type { Secrets } from '../../ports/secrets.ts';

/** What a home adds to the question whether an email can go. */
export interface MailLimits {
  readonly maxBytes: number;
  /** Where links lead if the configuration does not say. */
  readonly apiUrl?: string | undefined;
}

/** A stack cannot tell its API its own address. To measure a message, any will do. */
const SOME_API_URL = 'https://api.invalid';

export const mailLimitsOf = (home: Home): MailLimits => ({
  maxBytes: home.mailer().maxBytes,
  apiUrl: home.apiUrl ?? (home.linksToApi ? SOME_API_URL : undefined),
});

/** What the sends of one dry run share. */
export type DrySending = Omit<DryParcel, 'id' | 'size' | 'contentType' | 'content'>;

/** By default as in the embedded home, where `run` works. */
export function drySending(
  { files, settings }: Config,
  secrets: Secrets,
  { maxBytes, apiUrl }: MailLimits = { maxBytes: MAX_MAIL_BYTES },
): DrySending {
  return {
    secrets,
    files: async () => files,
    maxMailBytes: maxBytes,
    publicUrl: settings.access?.url ?? apiUrl,
    written: new Map(),
  };
}

/** Why its channel would refuse the delivery by itself, if it would. */
export async function refusalOf(
  delivery: DeliveryRecord,
  outputs: ObjectStore,
  sending: DrySending,
): Promise<Reason | undefined> {
  const { channel, plan, output } = delivery;
  if (!output) return undefined;
  const { key, size, contentType } = output;
  // As long as a real one, since an email holds it.
  const id = `${shortId(key)}-${deliveryId(delivery)}`;
  try {
    await channelNamed(channel).check?.(plan, {
      ...sending,
      id,
      size,
      contentType,
      content: () => outputs.read(key),
    });
    return undefined;
  } catch (error) {
    if (error instanceof SendFault) return reasonOf(error);
    throw error;
  }
}
