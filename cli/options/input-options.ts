import { type Command, InvalidArgumentError, Option } from 'commander';
import { ENCODING_ADVICE, isKnownEncoding } from '../../shared/input/reading/encodings/encoding-names.ts';
import { FORMAT_NAMES } from '../../shared/input/reading/format-names.ts';
import type { InputSettings } from '../../shared/input/reading/input-settings.ts';
import {
  MAX_FORM_LINES,
  MAX_GRID_PITCH,
  MAX_PAGE_LINES,
  MAX_RECORD_LENGTH,
} from '../../shared/page/model/input-limits.ts';
import { wholeNumberUpTo } from './option-values.ts';

/** What `addInputOptions` adds to a command's options. */
export type InputOptions = InputSettings & { member?: string };

export function addInputOptions(command: Command): Command {
  const options = [
    new Option('--format <format>', 'how the spool moves the paper').choices(['auto', ...FORMAT_NAMES]),
    new Option('--encoding <name>', 'a CCSID such as 37, or a name such as utf-8').argParser(encoding),
    new Option('--record-length <bytes>', 'records have this fixed length')
      .argParser(wholeNumberUpTo(MAX_RECORD_LENGTH))
      .conflicts('rdw'),
    new Option('--rdw', 'records start with record descriptor words'),
    new Option('--page-length <lines>', 'start a new page after this many lines').argParser(
      wholeNumberUpTo(MAX_PAGE_LINES),
    ),
    new Option('--channels <list>', 'the lines of the channels, such as 1=1,2=10,12=60').argParser(channels),
    new Option('--element <name>', 'the XML element that is one document'),
    new Option('--shift-blanks', 'shift-out and shift-in each take a column'),
    new Option('--resources <folder>', 'AFP overlays, fonts and other resources that the spool leaves out'),
    new Option('--form-definition <name>', 'the AFP form definition to use'),
    new Option('--grid <pitch>', 'AFP columns and lines to the inch (default: 20x12)').argParser(grid),
    new Option('--member <name>', 'the file to read from a zip archive'),
  ];
  for (const option of options) command.addOption(option.helpGroup('Input (detected unless given):'));
  return command;
}

/** Only the settings that were given, so that they can be laid over others. */
export function inputSettingsFrom(options: InputOptions): InputSettings {
  const { format, encoding, recordLength, rdw, pageLength, channels, element, shiftBlanks } = options;
  const settings = { format, encoding, recordLength, rdw, pageLength, channels, element, shiftBlanks };
  const { resources, formDefinition, grid } = options;
  return Object.fromEntries(
    Object.entries({ ...settings, resources, formDefinition, grid }).filter(
      ([, value]) => value !== undefined,
    ),
  );
}

function encoding(text: string): string {
  if (!isKnownEncoding(text)) throw new InvalidArgumentError(ENCODING_ADVICE);
  return text;
}

function grid(text: string): InputSettings['grid'] {
  const [charactersPerInch = 0, linesPerInch = 0, ...rest] = text.toLowerCase().split('x').map(Number);
  const fits = (pitch: number): boolean => pitch >= 1 && pitch <= MAX_GRID_PITCH;
  if (fits(charactersPerInch) && fits(linesPerInch) && rest.length === 0)
    return { charactersPerInch, linesPerInch };
  throw new InvalidArgumentError(
    `Give columns and lines to the inch, each from 1 to ${MAX_GRID_PITCH}, such as 10x6.`,
  );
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
