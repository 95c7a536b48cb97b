import { messageOf } from '../../base/faults/message-of.ts';
import { type ConfigFiles, nameInFolder, readNamedFile } from '../../base/settings/config-files.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { asPrinted } from '../../output/as-printed/as-printed.ts';
import { withFieldBookmarks } from '../../output/design/field-bookmarks.ts';
import { withDataSetBookmarks } from '../../output/job-logs/front-pages.ts';
import type { Layout } from '../../output/layout/layout-input.ts';
import { loadFont } from '../../page/drawing/load-font.ts';
import { jobLogIn } from '../job-logs/job-log-value.ts';
import type { Report } from './report.ts';

export type { Layout, TracedSheet } from '../../output/layout/layout-input.ts';

/** `statement` is designs/statement.yaml. A name with its extension is a file in the config folder, or in designs/. */
async function designFileOf(design: string, files: ConfigFiles): Promise<string> {
  const candidates = /\.(ya?ml|ppfa)$/i.test(design)
    ? [design, `designs/${design}`]
    : ['yaml', 'yml'].map((extension) => `designs/${design}.${extension}`);
  for (const name of candidates) if (await files.read(name)) return nameInFolder(name) ?? name;
  return candidates[0] as string;
}

export async function compileLayout(
  report: Report,
  files: ConfigFiles,
  vocabulary: Vocabulary,
  warn: (message: string) => void,
): Promise<Layout> {
  const { settings, place, splitter } = report;
  const { design, bookmarks } = settings;
  if (design === undefined) {
    const printed = await compileAsPrinted(report, files);
    const layout = splitter.jobLogs ? withDataSetBookmarks(printed, jobLogIn) : printed;
    return bookmarks ? withFieldBookmarks(layout, bookmarks, splitter.fields, place.at('bookmarks')) : layout;
  }
  if (settings.paper)
    throw place
      .at('paper')
      .error('"paper" is for reports without a design. Set "page" in the design instead.');
  if (bookmarks)
    throw place
      .at('bookmarks')
      .error('"bookmarks" is for reports without a design. Add a "bookmark" element to it instead.');

  const name = await designFileOf(design, files);
  const content = await readNamedFile(files, name, place.at('design'));
  if (/\.ppfa$/i.test(name)) {
    const { compilePageDefinition } = await import('../../input/ppfa/compile-page-definition.ts');
    return compilePageDefinition(content, name, files, warn);
  }
  const { compileDesign } = await import('../../output/design/compile-design.ts');
  const { designLayout } = await import('../../output/design/design-layout.ts');
  return designLayout(await compileDesign(content, name, files, vocabulary));
}

async function compileAsPrinted({ settings, place }: Report, files: ConfigFiles): Promise<Layout> {
  const { paper = {} } = settings;
  if (paper.font === undefined) return ({ pages }) => asPrinted(pages(), paper);
  const at = place.at('paper', 'font');
  const font = await readNamedFile(files, paper.font, at);
  await loadFont(font, paper.font).catch((error: unknown) => {
    throw at.error(messageOf(error));
  });
  return ({ pages }) => asPrinted(pages(), paper, { readFile: () => font });
}
