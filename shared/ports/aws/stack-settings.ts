import { QUEUE_NAMES, type QueueName } from '../queue.ts';

const SINGLE_SETTINGS = [
  'FANFOLD_BUCKET',
  'FANFOLD_TABLE',
  'FANFOLD_SECRET_PREFIX',
  // Recipients a second for each worker.
  'FANFOLD_WORKER_SEND_RATE',
  // Further buckets for `file` deliveries, with commas between. Absent when there are none.
  'FANFOLD_FILE_BUCKETS',
  // The SES configuration set that reports deliveries, bounces and complaints.
  'FANFOLD_MAIL_EVENTS',
  // The addresses and domains that mail may come from, with commas between, or `*`. Only an output.
  'FANFOLD_SENDERS',
  // For the links in email. Only the distribute function has it.
  'FANFOLD_API_URL',
] as const;

/** What a deployed stack tells its functions, as environment variables, and the command, as outputs. */
export type SettingName =
  (typeof SINGLE_SETTINGS)[number] | `FANFOLD_${Uppercase<QueueName>}_${'QUEUE' | 'DEAD_LETTERS'}`;

export const SETTING_NAMES: readonly SettingName[] = [
  ...SINGLE_SETTINGS,
  ...QUEUE_NAMES.flatMap((queue) => [queueSetting(queue), deadLettersSetting(queue)]),
];

export type StackSettings = Readonly<Partial<Record<SettingName, string>>>;

export function queueSetting(queue: QueueName): SettingName {
  return `FANFOLD_${queue.toUpperCase() as Uppercase<QueueName>}_QUEUE`;
}

export function deadLettersSetting(queue: QueueName): SettingName {
  return `FANFOLD_${queue.toUpperCase() as Uppercase<QueueName>}_DEAD_LETTERS`;
}

/** The construct id of a setting's output. The CDK makes the output's key from it. */
export function outputId(setting: SettingName): string {
  return setting.replace('FANFOLD_', '');
}

/** `pipeline` is the construct's path in its stack. */
export function describeOutput(setting: SettingName, pipeline: string): string {
  return `${setting} of ${pipeline}`;
}
