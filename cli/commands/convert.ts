import { readFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { type Command, Option } from 'commander';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { ORIENTATION_CHOICES, SIZE_CHOICES } from '../../shared/output/as-printed/paper-choices.ts';
import type { PaperSettings } from '../../shared/output/as-printed/paper-settings.ts';
import { CONVERTERS } from '../../shared/output/exports/converters.ts';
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
    to?: keyof typeof FORMATS;
    paper?: PaperSettings['size'];
  };

interface Conversion {
  readonly options: ConvertOptions;
  readonly title: string | undefined;
  readonly jobLogs: SummarisedSpool | undefined;
  warn(message: string): void;
}

interface OutputFormat {
  /** The first is for the default name. */
  readonly extensions: readonly string[];
  /** Whether it can be shown on a terminal. If so, it goes to standard output by default. */
  readonly readable: boolean;
  write(pages: AsyncIterable<Page>, conversion: Conversion): AsyncIterable<Uint8Array>;
}

const FORMATS = {
  pdf: {
    extensions: ['.pdf'],
    readable: false,
    async *write(pages, { options, title, jobLogs, warn }) {
      const [{ asPrinted }, { writePdf }] = await Promise.all([
        import('../../shared/output/as-printed/as-printed.ts'),
        import('../../shared/output/pdf/write-pdf.ts'),
      ]);
      const { paper: size, orientation, greenBar, font } = options;
      const sheets = asPrinted(pages, { size, orientation, greenBar, font }, { readFile: readFontFile });
      yield* writePdf(jobLogs?.bookmarked(sheets) ?? sheets, { title, warn });
    },
  },
  text: {
    extensions: ['.txt', '.text'],
    readable: true,
    async *write(pages) {
      yield* (await import('../../shared/output/exports/text.ts')).writeText(pages);
    },
  },
  ...CONVERTERS,
} satisfies Record<string, OutputFormat>;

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
      new Option('--to <format>', 'default: by the output name, else pdf').choices(Object.keys(FORMATS)),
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
    options.output ?? (file === '-' || format.readable ? '-' : stemOf(file) + format.extensions[0]);
  const onTerminal = output === '-' && process.stdout.isTTY;
  if (onTerminal && !format.readable)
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
    await writeOutput(
      output,
      format.write(jobLogs?.pages() ?? counted(), {
        options,
        title,
        jobLogs,
        warn: (text) => warnings.push(text),
      }),
    );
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
  if (to) return FORMATS[to];
  const extension = extname(output).toLowerCase();
  return Object.values(FORMATS).find(({ extensions }) => extensions.includes(extension)) ?? FORMATS.pdf;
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
