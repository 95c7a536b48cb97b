import type { Command } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import { ROLES } from '../../shared/delivery/config/access-settings.ts';
import { operatorName } from '../operations/operator-name.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { repeatable } from '../options/option-values.ts';
import { print, printJson, tell } from '../terminal.ts';

interface Options extends HomeOptions {
  readonly role?: string[];
  readonly type?: string[];
  readonly group?: string[];
  readonly expires?: string;
  readonly json?: boolean;
}

export function define(program: Command): void {
  const token = program
    .command('token')
    .description('make, list and revoke tokens for the API and the console');
  const action = (name: string, description: string): Command =>
    addHomeOptions(token.command(name).description(description)).option('--json', 'print JSON');
  action('create', 'make a token, and print it this once')
    .argument('<name>', 'who or what will use it')
    .option('--role <role>', `${ROLES.join(', ')}; repeatable (default: reader)`, repeatable)
    .option('--type <type>', "grant a document type; '*' is all; repeatable", repeatable)
    .option('--group <group>', "grant a job group; '*' is all; repeatable", repeatable)
    .option('--expires <when>', 'a day, or a span such as 90d (default: never)')
    .action(create);
  action('list', 'list the tokens').action(list);
  action('revoke', 'end a token, and the sign-ins made with it')
    .argument('<id>', 'from token list')
    .action(revoke);
}

async function create(name: string, options: Options): Promise<void> {
  const { ApiTokens } = await import('../../shared/services/access/api-tokens.ts');
  const { tokenRequest, tokenRequestSchema } = await import('../../shared/services/access/token-request.ts');
  const { recordChange } = await import('../operations/record-change.ts');
  const { role: roles, type: types, group: groups, expires } = options;
  const { data, error } = tokenRequestSchema.safeParse({ name, roles, types, groups, expires });
  if (!data)
    throw new UsageError(
      error.issues.map(({ path, message }) => `${String(path[0])}: ${message}`).join('\n'),
    );
  const request = tokenRequest(data, operatorName());
  await withHome(options, async (home) => {
    const made = await new ApiTokens(home.table).create(request);
    await recordChange(home, 'token.create', `token ${made.token.id} ${JSON.stringify(data)}`);
    if (options.json) return printJson(made);
    tell(`Token ${made.token.id} is made. Keep it now: it is not shown again.`);
    print(made.secret);
  });
}

async function list(options: Options): Promise<void> {
  const { ApiTokens, isLive } = await import('../../shared/services/access/api-tokens.ts');
  const tokens = await withHome(options, (home) => new ApiTokens(home.table).list());
  if (options.json) return printJson({ tokens });
  const rows = tokens.map((token) => [
    token.id,
    token.name,
    ...[token.roles, token.types, token.groups].map((values) => values.join(',') || '-'),
    isLive(token) ? (token.expires ?? 'never') : token.revoked ? 'revoked' : 'expired',
  ]);
  print(inColumns([['ID', 'NAME', 'ROLES', 'TYPES', 'GROUPS', 'ENDS'], ...rows]));
}

async function revoke(id: string, options: Options): Promise<void> {
  const { ApiTokens } = await import('../../shared/services/access/api-tokens.ts');
  const { recordChange } = await import('../operations/record-change.ts');
  await withHome(options, async (home) => {
    const token = await new ApiTokens(home.table).revoke(id);
    await recordChange(home, 'token.revoke', `token ${id}`);
    if (options.json) printJson(token);
    else print(`Token ${id} (${token.name}) is revoked.`);
  });
}
