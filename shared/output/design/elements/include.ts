import { z } from 'zod';
import { nameInFolder, readNamedFile } from '../../../base/settings/config-files.ts';
import { parseYaml } from '../../../base/settings/parse-yaml.ts';
import { ConfigError } from '../../../base/settings/place.ts';
import { nameSchema, textSchema } from '../../../base/settings/value-schemas.ts';
import { compileTemplate } from '../../../base/templates/template.ts';
import { countOf } from '../../../base/text/count-of.ts';
import { defineElement, within, withNames } from '../element.ts';
import { ORIGIN, pointSchema } from '../lengths.ts';
import { extendTheme, themeShape } from '../theme.ts';

const MAX_INCLUDE_DEPTH = 8;
/** In all: a file that is included twice brings its own includes twice. */
const MAX_INCLUDES = 1000;

export const include = defineElement(
  () =>
    z.strictObject({
      file: z.string().min(1).describe('A YAML file with "elements", and perhaps fonts, colors and style.'),
      at: pointSchema.optional().describe('The corner from which its elements are placed.'),
      with: z.record(nameSchema, textSchema).default({}).describe('Values for its templates, by name.'),
    }),
  async (settings, context) => {
    const { files, place, vocabulary } = context;
    if (++context.needs.includes > MAX_INCLUDES) {
      throw new ConfigError([
        `${files.show(context.chain[0] ?? '')}: The design is past the limit of ${countOf(MAX_INCLUDES, 'include')}, with those in included files. Use a loop.`,
      ]);
    }
    const content = await readNamedFile(files, settings.file, place.at('file'));
    const name = nameInFolder(settings.file) ?? settings.file;
    const chain = [...context.chain, name];
    if (context.chain.includes(name))
      throw place.error(`A file cannot include itself: ${chain.join(' > ')}. Remove one of the includes.`);
    if (context.chain.length > MAX_INCLUDE_DEPTH)
      throw place.error(`Includes are nested past the limit of ${MAX_INCLUDE_DEPTH}.`);

    const given = Object.entries(settings.with).map(
      ([key, source]) => [key, compileTemplate(source, vocabulary, place.at('with', key))] as const,
    );
    const schema = z.strictObject({ ...themeShape, elements: context.entriesSchema });
    const included = parseYaml(content, files.show(name), schema);
    const inner = {
      ...context,
      chain,
      place: included.place,
      path: [],
      topLevel: false,
      vocabulary: withNames(vocabulary, Object.fromEntries(given.map(([key]) => [key, undefined]))),
      theme: await extendTheme(context.theme, included.value, files, included.place),
    };
    const draw = await context.compileElements(included.value.elements, within(inner, 'elements'));
    return (canvas) => {
      const values = Object.fromEntries(
        given.map(([key, template]) => [key, template.render(canvas.values)]),
      );
      draw(canvas.with(values).moved(settings.at ?? ORIGIN));
    };
  },
);
