import { type Command, InvalidArgumentError, Option } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { ENCODING_ADVICE, isKnownEncoding } from '../../shared/input/reading/encodings/encoding-names.ts';
import type { InputFlag } from '../../shared/input/reading/input-format.ts';
import type { InputSettings } from '../../shared/input/reading/input-settings.ts';
import { INPUT_FORMAT_NAMES, INPUT_FORMATS } from '../../shared/input/spool/input-formats.ts';
import { MAX_FORM_LINES, MAX_PAGE_LINES, MAX_RECORD_LENGTH } from '../../shared/page/model/input-limits.ts';
import { wholeNumberUpTo } from './option-values.ts';

/** What `addInputOptions` adds to a command's options. */
export type InputOptions = InputSettings & { member?: string };

/** Each gives the setting of its name. */
function settingOptions(): Option[] {
  return [
    new Option('--format <format>', 'how the spool moves the paper').choices(['auto', ...INPUT_FORMAT_NAMES]),
    new Option('--encoding <name>', 'a CCSID such as 37, or a name such as utf-8').argParser(encoding),
    new Option('--record-length <bytes>', 'records have this fixed length')
      .argParser(wholeNumberUpTo(MAX_RECORD_LENGTH))
      .conflicts('rdw'),
    new Option('--rdw', 'records start with record descriptor words'),
    new Option('--page-length <lines>', 'start a new page after this many lines').argParser(
      wholeNumberUpTo(MAX_PAGE_LINES),
    ),
    new Option('--channels <list>', 'the lines of the channels, such as 1=1,2=10,12=60').argParser(channels),
    new Option('--shift-blanks', 'shift-out and shift-in each take a column'),
    ...INPUT_FORMATS.flatMap(({ flags = [] }) => flags.map(optionFor)),
  ];
}

export function addInputOptions(command: Command): Command {
  const member = new Option('--member <name>', 'the file to read from a zip archive');
  for (const option of [...settingOptions(), member])
    command.addOption(option.helpGroup('Input (detected unless given):'));
  return command;
}

/** Only the settings that were given, so that they can be laid over others. */
export function inputSettingsFrom(options: InputOptions): InputSettings {
  const names = settingOptions().map((option) => option.attributeName());
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => names.includes(name) && value !== undefined),
  );
}

function encoding(text: string): string {
  if (!isKnownEncoding(text)) throw new InvalidArgumentError(ENCODING_ADVICE);
  return text;
}

function optionFor({ syntax, help, parse }: InputFlag): Option {
  const option = new Option(syntax, help);
  if (!parse) return option;
  return option.argParser((text) => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof UsageError ? new InvalidArgumentError(error.message) : error;
    }
  });
}

function channels(text: string): Record<string, number[]> {
  const lines: Record<string, number[]> = {};
  for (const pair of text.split(',')) {
    const [, channel, line] = /^\s*([1-9]|1[0-2])=(\d+)\s*$/.exec(pair) ?? [];
    if (!channel || !line) {
      throw new InvalidArgumentError('Give CHANNEL=LINE for channels 1 to 12, such as 1=1,2=10,12=60.');
    }
    lines[channel] = [...(lines[channel] ?? []), wholeNumberUpTo(MAX_FORM_LINES)(line)];
  }
  return lines;
}
