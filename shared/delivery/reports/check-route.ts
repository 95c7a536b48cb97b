import type { Place } from '../../base/settings/place.ts';
import { formatNamed, listFormatsThat } from '../../output/formats/formats.ts';
import { canBeGrouped } from '../../output/formats/output-format.ts';
import { type ChannelName, channelNamed } from '../channels/channels.ts';
import type { DeliverySettings, RouteSettings } from './delivery-settings.ts';

const GUESSABLE =
  "The password is the document's key, which subjects and file names show. Take it from a table.";
const DROPPED = 'This fallback mails the document without a password. Repeat "pdf" or "zip" here to keep it.';

function hasPassword({ pdf, zip }: RouteSettings): boolean {
  return [pdf, zip].some(
    (block) => typeof block === 'object' && (block.password ?? block.passwordSecret) !== undefined,
  );
}

/** Refuses an entry whose channel could never use its output. */
export function checkRoute(settings: RouteSettings, channel: ChannelName, place: Place): void {
  const { zip, group, bundle, email } = settings;
  const format = formatNamed(settings.format);
  const { machine } = channelNamed(channel);
  if (machine && (zip || hasPassword(settings))) {
    throw place
      .at(zip ? 'zip' : 'pdf')
      .error(`${machine} cannot open ${zip ? 'a zip file' : 'a PDF with a password'}. Remove that here.`);
  }
  if (Object(email).reportAs === 'body' && (zip || !format.canBeMailBody)) {
    const bodies = listFormatsThat(({ canBeMailBody }) => canBeMailBody);
    throw place
      .at('email', 'reportAs')
      .error(`Only the format ${bodies}, without "zip", can be an email's body.`);
  }
  if (!canBeGrouped(format) && (group || bundle !== undefined))
    throw place.at('format').error('Originals cannot be put together. Choose another format.');
}

/** Protection that is weaker than its author probably thinks. `keys` are the fields that name documents. */
export function passwordWarnings(
  entries: readonly DeliverySettings[],
  keys: readonly string[],
  place: Place,
): string[] {
  const isKey = ({ pdf, zip }: RouteSettings): boolean =>
    [pdf?.password, Object(zip).password].some((source = '') => {
      const [, name = ''] = /^[^{]*\{\{\s*([\w.]+)\s*\}\}[^{]*$/.exec(source) ?? [];
      return name === 'document.key' || keys.includes(name);
    });
  return entries.flatMap((entry, index) => [
    ...(isKey(entry) ? [place.at(index).describe(GUESSABLE)] : []),
    // A fallback takes nothing over from its entry. For a printer that is as expected; for a mail, hardly.
    ...(hasPassword(entry) ? (entry.otherwise ?? []) : []).flatMap((other, at) =>
      other.email && !hasPassword(other) ? place.at(index, 'otherwise', at).describe(DROPPED) : [],
    ),
  ]);
}
