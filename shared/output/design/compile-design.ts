import { z } from 'zod';
import { type ConfigFiles, readNamedFile } from '../../base/settings/config-files.ts';
import { parseYaml } from '../../base/settings/parse-yaml.ts';
import { collectProblems, type Place } from '../../base/settings/place.ts';
import { compileTemplate } from '../../base/templates/template.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { compileField } from '../../split/fields/field.ts';
import { compileCodes } from './codes/compile-codes.ts';
import type { Design, PageDesign } from './design.ts';
import { type DesignSettings, designSchema } from './design-settings.ts';
import { type Context, compileChildren, within, withNames } from './element.ts';
import { compileElements, entriesSchema } from './element-list.ts';
import { compileValue, optionalCondition } from './expressions.ts';
import { compileInserter } from './inserter.ts';
import { type TableSettings, totalNames } from './table/table-settings.ts';
import { extendTheme, PLAIN_THEME, type Theme, themeShape } from './theme.ts';

const PAGE_VALUES = ['number', 'count', 'first', 'last', 'odd', 'even'];
const DOCUMENT_VALUES = ['count', 'first', 'last'];

/** Reads a design and all that it names. `name` is its file within the config folder. Throws `ConfigError`. */
export async function compileDesign(
  content: Uint8Array,
  name: string,
  files: ConfigFiles,
  reportVocabulary: Vocabulary,
): Promise<Design> {
  const { value: settings, place } = parseYaml(content, files.show(name), designSchema);
  const theme = await extendTheme(await sharedTheme(settings, files, place), settings, files, place);
  const codes = settings.codes && (await compileCodes(settings.codes, theme, files, place.at('codes')));
  const documentVocabulary = documentNames(settings, reportVocabulary, place);
  const pageVocabulary = withNames(documentVocabulary, {
    page: PAGE_VALUES,
    ...(settings.parts && { part: ['name', 'number'] }),
  });
  const variables = Object.entries(settings.variables).map(([key, { scope, start }]) => {
    const at = place.at('variables', key);
    if (pageVocabulary.has(key))
      throw at.error(`"${key}" already has a meaning here. Give the variable another name.`);
    return { name: key, scope, start: compileValue(start, pageVocabulary, at) };
  });
  const context: Context = {
    files,
    chain: [name],
    place,
    path: [],
    vocabulary: withNames(
      pageVocabulary,
      Object.fromEntries(variables.map((each) => [each.name, undefined])),
    ),
    documentVocabulary,
    variables: new Set(Object.keys(settings.variables)),
    theme,
    codes,
    needs: {
      flows: [],
      includes: 0,
      lastPage: Object.values(settings.fields).some(({ page }) => page === 'last'),
    },
    topLevel: true,
    entriesSchema,
    compileElements,
  };

  const added = (key: 'cover' | 'back' | 'appendix'): Promise<PageDesign[]> =>
    collectProblems(
      settings[key].map(({ when, page = settings.page, elements }, index) => async () => {
        // A single page is written without a list.
        const listed = place.at(key, 0).describe('') !== place.at(key).describe('');
        const own = listed ? within(context, key, index) : within(context, key);
        const wanted = optionalCondition(when, true, own.vocabulary, own.place.at('when'));
        return { ...page, wanted, draw: await compileChildren(elements, own) };
      }),
    );
  return {
    main: {
      ...settings.page,
      wanted: () => true,
      draw: await compileElements(settings.elements, within(context, 'elements')),
    },
    cover: await added('cover'),
    back: await added('back'),
    appendix: await added('appendix'),
    parts: settings.parts?.map((part, index) => ({
      name: compileTemplate(part.name, documentVocabulary, place.at('parts', index)),
      wanted: optionalCondition(part.when, true, documentVocabulary, place.at('parts', index, 'when')),
    })),
    fields: Object.entries(settings.fields).map(([key, field]) => {
      const at = place.at('fields', key);
      const reportOnly = Object.keys(field).find((setting) => setting === 'scope' || setting === 'total');
      if (reportOnly || typeof field.page === 'number')
        throw at
          .at(reportOnly ?? 'page')
          .error('This works only in the report\'s "fields". Move the field to fanfold.yaml.');
      return compileField(key, field, at);
    }),
    variables,
    codes,
    inserter: settings.inserter && compileInserter(settings.inserter, within(context, 'inserter')),
    needs: context.needs,
    collate: settings.collate,
    duplex: settings.duplex,
  };
}

async function sharedTheme(
  { theme: name }: DesignSettings,
  files: ConfigFiles,
  place: Place,
): Promise<Theme> {
  if (name === undefined) return PLAIN_THEME;
  const content = await readNamedFile(files, name, place.at('theme'));
  const shared = parseYaml(content, files.show(name), z.strictObject(themeShape));
  return extendTheme(PLAIN_THEME, shared.value, files, shared.place);
}

function documentNames(settings: DesignSettings, vocabulary: Vocabulary, place: Place): Vocabulary {
  const totals: string[] = [];
  for (const [index, { table }] of settings.elements.entries()) {
    for (const name of table ? totalNames(table as TableSettings) : []) {
      if (totals.includes(name))
        throw place
          .at('elements', index, 'table', 'totals')
          .error(`Two totals are named "${name}". Rename one.`);
      totals.push(name);
    }
  }
  const builtIn = vocabulary.get('document');
  return withNames(vocabulary, {
    ...(builtIn?.properties?.includes('number') && { document: [...builtIn.properties, ...DOCUMENT_VALUES] }),
    ...(totals.length > 0 && { documentTotal: totals }),
    ...Object.fromEntries(Object.keys(settings.fields).map((name) => [name, undefined])),
  });
}
