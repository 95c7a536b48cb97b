import { readFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { type Command, Option } from 'commander';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { ORIENTATION_CHOICES, SIZE_CHOICES } from '../../shared/output/as-printed/paper-choices.ts';
import type { PaperSettings } from '../../shared/output/as-printed/paper-settings.ts';
import {
  CONVERTIBLE_FORMATS,
  DEFAULT_FORMAT,
  formatNamed,
  type OutputFormatName,
} from '../../shared/output/formats/formats.ts';
import type { Content, OutputFormat } from '../../shared/output/formats/output-format.ts';
import type { SummarisedSpool } from '../../shared/output/job-logs/summarised-spool.ts';
import { Omissions } from '../../shared/page/model/omissions.ts';
import type { Page } from '../../shared/page/model/page.ts';
import { EXIT } from '../exit-codes.ts';
import { addInputOptions, type InputOptions, inputSettingsFrom } from '../options/input-options.ts';
import { clearProgress, showProgress, tell } from '../terminal.ts';
import { checkOutput, writeOutput } from '../write-output.ts';

type ConvertOptions = InputOptions &
  Omit<PaperSettings, 'size'> & {
    output?: string;
    jobLog?: boolean;
    to?: OutputFormatName;
    paper?: PaperSettings['size'];
  };

export function define(program: Command): void {
  const command = program
    .command('convert')
    .description('turn one spool file into a PDF, text, a web page or a table')
    .argument('<file>', 'the spool file, or - for standard input')
    .option(
      '-o, --output <file>',
      'or - for standard output (default: text is shown, the rest goes beside the input)',
    )
    .addOption(
      new Option('--to <format>', `default: by the output name, else ${DEFAULT_FORMAT}`).choices(
        CONVERTIBLE_FORMATS,
      ),
    )
    .option('--job-log', "put each job's step table before it, and bookmark its data sets");
  const paper = [
    anyCase(new Option('--paper <size>', 'auto is A4, enlarged if need be; form is true size'), SIZE_CHOICES),
    anyCase(new Option('--orientation <way>', 'auto gives the larger text'), ORIENTATION_CHOICES),
    new Option('--green-bar', 'draw pale green bands behind the text'),
    new Option('--font <file>', 'a TrueType or OpenType font, for scripts beyond Latin, Greek and Cyrillic'),
  ];
  for (const option of paper) command.addOption(option.helpGroup('Paper:'));
  addInputOptions(command).action(convert);
}

function anyCase(option: Option, choices: readonly string[]): Option {
  const check = option.choices(choices).parseArg;
  return option.argParser((text) =>
    check?.(choices.find((choice) => choice.toLowerCase() === text.toLowerCase()) ?? text, undefined),
  );
}

async function convert(file: string, options: ConvertOptions): Promise<void> {
  const format = formatOf(options);
  const output =
    options.output ?? (file === '-' || format.isShown ? '-' : `${stemOf(file)}.${format.extensions[0]}`);
  const onTerminal = output === '-' && process.stdout.isTTY;
  if (onTerminal && !format.isShown)
    throw new UsageError('A terminal cannot show this. Name a file with -o.');

  const [{ openSpoolSource }, { readSpool }] = await Promise.all([
    import('../spools/spool-source.ts'),
    import('../../shared/input/spool/read-spool.ts'),
  ]);
  const source = await openSpoolSource(file, options);
  const spool = await readSpool(source.bytes, inputSettingsFrom(options), source.name);
  let count = 0;
  const omissions = new Omissions();
  async function* counted(): AsyncIterable<Page> {
    for await (const page of spool.pages) {
      omissions.add(page, ++count);
      if (!onTerminal) showProgress(() => `${source.name}: page ${count.toLocaleString('en')}`);
      yield page;
    }
  }

  const warnings: string[] = [];
  const title = file === '-' ? undefined : basename(stemOf(file));
  const jobLogs = options.jobLog
    ? new (await import('../../shared/output/job-logs/summarised-spool.ts')).SummarisedSpool(counted())
    : undefined;
  try {
    checkOutput(output, file);
    const content = contentOf(jobLogs?.pages() ?? counted(), options, jobLogs, {
      title,
      warn: (text) => warnings.push(text),
    });
    await writeOutput(output, format.write(content));
  } finally {
    clearProgress();
    await spool.close();
  }
  if (jobLogs?.count === 0) warnings.push('--job-log found no job log, so nothing was added.');
  for (const warning of [...spool.warnings(), ...warnings]) tell(`${source.name}: warning: ${warning}`);
  for (const omission of omissions.messages()) {
    tell(`${source.name} ${omission}`);
    process.exitCode = EXIT.attention;
  }
  if (output !== '-' && (options.output === undefined || process.stderr.isTTY)) {
    tell(
      `Wrote ${output} from ${count} ${count === 1 ? 'page' : 'pages'} (${spool.format}, ${spool.encoding}).`,
    );
  }
}

function formatOf({ to, output = '' }: ConvertOptions): OutputFormat {
  const extension = extname(output).slice(1).toLowerCase();
  return formatNamed(
    to ?? CONVERTIBLE_FORMATS.find((name) => formatNamed(name).extensions.includes(extension)),
  );
}

/** With no report to describe them, sheets are as printed and rows are guessed. */
function contentOf(
  pages: AsyncIterable<Page>,
  { paper: size, orientation, greenBar, font }: ConvertOptions,
  jobLogs: SummarisedSpool | undefined,
  { title, warn }: Pick<Content, 'title' | 'warn'>,
): Content {
  return {
    title,
    warn,
    pages: () => pages,
    async *sheets() {
      const { asPrinted } = await import('../../shared/output/as-printed/as-printed.ts');
      const sheets = asPrinted(pages, { size, orientation, greenBar, font }, { readFile: readFontFile });
      yield* jobLogs?.bookmarked(sheets) ?? sheets;
    },
    async rows() {
      const { guessTable } = await import('../../shared/output/exports/guess-table.ts');
      return guessTable(pages, title ?? 'Rows', warn);
    },
  };
}

/** The last part of a data set's name, as in PAY.REPORT.G0012V00, is no extension. */
function stemOf(file: string): string {
  return /^\.([a-z]+|[A-Z]{1,3})$/.test(extname(file)) ? file.slice(0, -extname(file).length) : file;
}

function readFontFile(file: string): Uint8Array {
  try {
    return readFileSync(file);
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new UsageError(`--font ${file}: ${missing ? 'no such file.' : messageOf(error)}`);
  }
}
