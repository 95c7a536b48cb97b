import type { Command } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import type { Subject } from '../../shared/services/doctor/check-configuration.ts';
import type { Finding } from '../../shared/services/doctor/finding.ts';
import { EXIT } from '../exit-codes.ts';
import { loadConfig } from '../load-config.ts';
import { commandName } from '../options/command-name.ts';
import { addHomeOptions, type HomeOptions, homeFlag } from '../options/home-options.ts';
import { shellWord } from '../options/shell-word.ts';
import { print, printJson } from '../terminal.ts';

interface Options extends HomeOptions {
  readonly config?: string;
  readonly json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('doctor')
    .description('check mail, quotas, secrets and disk space, and say how to mend what is wrong')
    .option('--config <dir>', 'go by this config folder; default: the configuration that is published')
    .option('--json', 'print JSON');
  addHomeOptions(command).action(doctor);
}

async function doctor(options: Options): Promise<void> {
  const { data, stack, config, json } = options;
  const place = data ?? stack;
  if (place === undefined)
    throw new UsageError('Say what to examine: --data DIR on this machine, or --stack NAME on AWS.');
  const folder = config === undefined ? undefined : await loadConfig(config);
  const examine = data === undefined ? onAws : onThisMachine;
  const publish = `${commandName()} publish --config ${shellWord(config ?? 'DIR')} ${homeFlag(options)}`;
  const findings = await examine(place, { folder, publish });

  const count = (state: Finding['state']): number => findings.filter((one) => one.state === state).length;
  const counts = { problems: count('problem'), warnings: count('warning'), unknown: count('unknown') };
  if (counts.problems > 0) process.exitCode = EXIT.failed;
  else if (counts.warnings + counts.unknown > 0) process.exitCode = EXIT.attention;
  if (json) return printJson({ ...counts, findings });

  const rows = findings.flatMap(({ state, check, message, advice }) => [
    [state, check, message],
    ...(advice ? [['', '', advice]] : []),
  ]);
  const summary = process.exitCode
    ? `${countOf(counts.problems, 'problem')}, ${countOf(counts.warnings, 'warning')}, ${counts.unknown} not checked.`
    : 'Every check passed.';
  print(`${inColumns(rows)}\n\n${summary}`);
}

async function onThisMachine(data: string, subject: Subject): Promise<Finding[]> {
  return (await import('../../shared/services/doctor/examine-data-folder.ts')).examineDataFolder(
    data,
    subject,
  );
}

async function onAws(stack: string, subject: Subject): Promise<Finding[]> {
  const { examineStack } = await import('../../shared/services/doctor/examine-stack.ts');
  const { AwsAccount } = await import('../../shared/ports/aws/aws-account.ts');
  const { AwsHome } = await import('../../shared/ports/aws/aws-home.ts');
  const { readStackSettings } = await import('../../shared/ports/aws/read-stack-settings.ts');
  const settings = await readStackSettings(stack);
  const [home, account] = [new AwsHome(settings), new AwsAccount(settings)];
  try {
    return await examineStack(home, account, subject);
  } finally {
    account.close();
    await home.close();
  }
}
