import type { Command } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import { parseAddress } from '../../shared/delivery/channels/email/addresses.ts';
import { type Suppression, Suppressions } from '../../shared/delivery/receipts/suppressions.ts';
import { operatorName } from '../operations/operator-name.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { print, printJson } from '../terminal.ts';

export function define(program: Command): void {
  const group = program.command('suppress').description('list, add and remove addresses that get no email');
  addHomeOptions(group.command('list', { isDefault: true }).description('show the suppressed addresses'))
    .option('--json', 'print JSON')
    .action(list);
  addHomeOptions(group.command('add').description('send no more email to these addresses'))
    .argument('<address...>')
    .option('--note <text>', 'why')
    .action(add);
  addHomeOptions(group.command('remove').description('send to these addresses again'))
    .argument('<address...>')
    .action(remove);
}

async function list(options: HomeOptions & { readonly json?: boolean }): Promise<void> {
  const entries: Suppression[] = [];
  await withHome(options, async ({ table }) => {
    for await (const entry of new Suppressions(table).list()) entries.push(entry);
  });
  const rows = entries.map(({ address, reason, at, detail = '' }) => [
    address,
    reason,
    at.slice(0, 10),
    detail,
  ]);
  if (options.json) printJson({ suppressed: entries });
  else if (rows.length === 0) print('No address is suppressed.');
  else print(inColumns([['ADDRESS', 'REASON', 'SINCE', 'DETAIL'], ...rows]));
}

async function add(given: string[], options: HomeOptions & { readonly note?: string }): Promise<void> {
  const addresses = given.map(bareAddress);
  const detail = [operatorName(), options.note].filter(Boolean).join(': ');
  await withHome(options, async ({ table }) => {
    for (const address of addresses) {
      const entry = { address, reason: 'by hand', detail, at: new Date().toISOString() } as const;
      print(
        `${address} ${(await new Suppressions(table).add(entry)) ? 'is now' : 'was already'} suppressed.`,
      );
    }
  });
}

async function remove(given: string[], options: HomeOptions): Promise<void> {
  const addresses = given.map(bareAddress);
  await withHome(options, async ({ table }) => {
    for (const address of addresses) {
      print(
        (await new Suppressions(table).remove(address))
          ? `${address} gets email again. fanfold release sends what was held for it.`
          : `${address} was not suppressed.`,
      );
    }
  });
}

function bareAddress(text: string): string {
  const parsed = parseAddress(text);
  if (!parsed) throw new UsageError(`${JSON.stringify(text)} is not an email address. Nothing was changed.`);
  return parsed.address;
}
