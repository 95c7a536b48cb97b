import { archiveChannel } from './archive/archive-channel.ts';
import type { Channel } from './channel.ts';
import { emailChannel } from './email/email-channel.ts';
import { faxChannel } from './fax/fax-channel.ts';
import { fileChannel } from './file/file-channel.ts';
import { ftpsChannel } from './ftps/ftps-channel.ts';
import { withOutageGuard } from './network/outage-guard.ts';
import { printChannel } from './print/print-channel.ts';
import { serverOf } from './remote/remote-plan.ts';
import { sftpChannel } from './sftp/sftp-channel.ts';
import { webhookChannel } from './webhook/webhook-channel.ts';

/** Every channel, by the key that names it in a report's `deliver` list. */
const CHANNELS = {
  email: emailChannel,
  file: fileChannel,
  sftp: withOutageGuard(sftpChannel, serverOf),
  ftps: withOutageGuard(ftpsChannel, serverOf),
  webhook: withOutageGuard(webhookChannel, ({ url }) => new URL(url).origin),
  print: withOutageGuard(printChannel, ({ printer }) => printer),
  fax: faxChannel,
  archive: archiveChannel,
} as const;

export type ChannelName = keyof typeof CHANNELS;
export const CHANNEL_NAMES = Object.keys(CHANNELS) as ChannelName[];

export function channelNamed(name: ChannelName): Channel {
  return CHANNELS[name] as Channel;
}
