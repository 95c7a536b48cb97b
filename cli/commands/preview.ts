import type { Command } from 'commander';
import { wholeNumber } from '../options/option-values.ts';
import type { PreviewOptions } from '../preview/write-previews.ts';
import { addAttributeOption } from '../spools/uploads.ts';

export function define(program: Command): void {
  const command = program
    .command('preview')
    .description("write a spool's documents as PDFs, and send nothing")
    .argument('<file>', 'a spool or zip file')
    .requiredOption('--config <dir>', 'the folder that holds fanfold.yaml')
    .option('-o, --output <dir>', 'the folder for the PDFs', 'preview')
    .option('--report <name>', 'use this report, whether it matches or not')
    .option('--key <value>', 'only the documents with this split key')
    .option('--first <count>', 'only the first documents', wholeNumber)
    .option('--grid', 'draw a millimetre grid over each page')
    .option('--trace', 'outline each element, and list what it did')
    .option('--watch', 'write them again whenever the spool or the config folder changes');
  addAttributeOption(command).action(async (file: string, options: PreviewOptions & { watch?: boolean }) => {
    const { writePreviews } = await import('../preview/write-previews.ts');
    if (!options.watch) {
      process.exitCode = await writePreviews(file, options);
      return;
    }
    const { watchFiles } = await import('../preview/watch-files.ts');
    await watchFiles(file, options, () => writePreviews(file, options));
  });
}
