import { CHANNEL_NAMES, channelNamed } from '../../shared/delivery/channels/channels.ts';
import { currentPublication, publishedConfig } from '../../shared/delivery/config/config-versions.ts';
import type { Settings } from '../../shared/delivery/config/settings.ts';
import type { Home } from '../../shared/ports/home.ts';

const REMOTE = CHANNEL_NAMES.filter((name) => !channelNamed(name).staysHome);
const answers = new WeakMap<Settings, boolean>();

/** Whether the published configuration names no server whose connections are limited. */
export async function sendsLocally(home: Home): Promise<boolean> {
  const current = await currentPublication(home);
  if (!current) return false;
  const { settings } = await publishedConfig(home, current.version);
  const answer = answers.get(settings) ?? !namesAServer(settings);
  answers.set(settings, answer);
  return answer;
}

function namesAServer({ smtp, reports }: Settings): boolean {
  const routes = reports.flatMap(({ deliver }) => deliver.flatMap((one) => [one, ...(one.otherwise ?? [])]));
  return smtp !== undefined || routes.some((route) => REMOTE.some((name) => route[name] !== undefined));
}
