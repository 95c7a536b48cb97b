import { z } from 'zod';
import { textSchema } from '../../../base/settings/value-schemas.ts';
import type { ChannelContext, DryParcel, Planner } from '../channel.ts';
import { checkName } from '../file/create-file.ts';
import { compilePath } from '../file/file-path.ts';
import { parseHost, serverUrl } from '../network/server-address.ts';
import { at, compileTrusted, matching, wholeNumber } from '../setting.ts';

/** What SFTP and FTPS have in common. */
export const remoteSchema = z.strictObject({
  host: z.string().min(1).describe('Written out, or from a table.'),
  port: textSchema.optional().describe("Default: the protocol's own."),
  user: textSchema.describe('Who logs in.'),
  path: z.string().min(1).describe('From the login folder, or from the root if it starts with "/".'),
  exists: z
    .enum(['fail', 'replace', 'unique'])
    .optional()
    .describe('What to do when the name is taken. Default: fail.'),
});

type RemoteSettings = z.output<typeof remoteSchema>;

export interface RemotePlan {
  readonly scheme: string;
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly path: string;
  readonly exists: NonNullable<RemoteSettings['exists']>;
}

export function compileRemote(
  settings: RemoteSettings,
  context: ChannelContext,
  scheme: string,
  defaultPort: number,
): Planner<RemotePlan> {
  const host = compileTrusted(settings.host, at(context, 'host'), parseHost);
  const port = compileTrusted(settings.port ?? '', at(context, 'port'), (text) =>
    text ? wholeNumber(65_535, 'a port')(text) : defaultPort,
  );
  const user = compileTrusted(settings.user, at(context, 'user'), matching(/^\P{Cc}+$/u, "a user's name"));
  const root = settings.path.startsWith('/') ? '/' : '';
  const path = compilePath(settings.path.replace(/^~?\//, ''), context, context.place.at('path'));
  return (values, document) => ({
    scheme,
    host: host(values),
    port: port(values),
    user: user(values),
    path: root + path(values, document),
    exists: settings.exists ?? 'fail',
  });
}

export async function checkRemote(plan: RemotePlan, parcel: DryParcel): Promise<void> {
  checkName(remoteDestination(plan), plan.exists, parcel);
}

export function serverOf({ scheme, host, port }: RemotePlan): string {
  return serverUrl(scheme, host, port);
}

/** The user is part of it, because two logins seldom see the same folders. */
export function remoteDestination(plan: RemotePlan): string {
  const path = plan.path.startsWith('/') ? plan.path : `/~/${plan.path}`;
  return serverOf(plan).replace('//', `//${encodeURIComponent(plan.user)}@`) + path;
}
