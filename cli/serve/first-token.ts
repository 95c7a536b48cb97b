import type { Home } from '../../shared/ports/home.ts';
import { ApiTokens } from '../../shared/services/access/api-tokens.ts';
import { operatorName } from '../operations/operator-name.ts';
import { recordChange } from '../operations/record-change.ts';
import { commandName } from '../options/command-name.ts';
import { type HomeOptions, homeFlag } from '../options/home-options.ts';
import { tell } from '../terminal.ts';

/** Only where there has never been a token: one that was revoked does not come back. */
export async function offerFirstToken(home: Home, options: HomeOptions): Promise<void> {
  const tokens = new ApiTokens(home.table);
  if ((await tokens.list()).length === 0) {
    const { token, secret } = await tokens.create({
      name: 'administrator',
      roles: ['administrator'],
      types: [],
      groups: [],
      createdBy: operatorName(),
    });
    await recordChange(home, 'token.create', `token ${token.id}, at the first start`);
    tell(`Sign in with this administrator token. It is shown only once:\n\n  ${secret}\n`);
  }
  tell(`For a new token: ${commandName()} token create NAME --role administrator ${homeFlag(options)}`);
}
