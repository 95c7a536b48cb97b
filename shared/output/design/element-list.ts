import { z } from 'zod';
import { collectProblems } from '../../base/settings/place.ts';
import { compileCondition } from '../../base/templates/condition.ts';
import type { Draw } from './canvas.ts';
import { type Context, type EntriesSchema, type Entry, originOf, within } from './element.ts';
import { ELEMENTS } from './elements/elements.ts';
import { conditionSchema } from './expressions.ts';

const children: EntriesSchema = z.lazy(() => entriesSchema);

export const entriesSchema: EntriesSchema = z.array(
  z.strictObject({
    ...Object.fromEntries([...ELEMENTS].map(([name, kind]) => [name, kind.schema(children).optional()])),
    when: conditionSchema.optional().describe('The element is drawn only if this holds.'),
    else: children.optional().describe('What is drawn when "when" does not hold.'),
  }),
);

export async function compileElements(entries: readonly Entry[], context: Context): Promise<Draw> {
  const draws = await collectProblems(
    entries.map((entry, index) => () => compileEntry(entry, within(context, index))),
  );
  return (canvas) => {
    for (const draw of draws) draw(canvas);
  };
}

async function compileEntry(entry: Entry, context: Context): Promise<Draw> {
  const { place, vocabulary } = context;
  const { when, else: alternative } = entry as { when?: string; else?: Entry[] };
  const [found, another] = [...ELEMENTS].filter(([name]) => entry[name] !== undefined);
  if (!found) throw place.error(`Name an element here: ${[...ELEMENTS.keys()].join(', ')}.`);
  if (another)
    throw place.at(another[0]).error(`An entry has one element. Start a new one with "- ${another[0]}:".`);
  if (alternative && when === undefined) throw place.at('else').error('"else" needs a "when" beside it.');

  const [name, kind] = found;
  const inner = when === undefined ? context : { ...context, topLevel: false };
  const own = within(inner, name);
  const origin = originOf(own);
  const draw = await kind.compile(entry[name], own);
  if (when === undefined) return (canvas) => canvas.run(origin, name, draw);

  const holds = compileCondition(when, vocabulary, place.at('when'));
  const otherwise = await compileElements(alternative ?? [], within(inner, 'else'));
  const skip: Draw = (canvas) => canvas.note(`left out: ${when} does not hold`);
  return (canvas) => {
    const wanted = holds(canvas.values);
    canvas.run(origin, name, wanted ? draw : skip);
    if (!wanted) otherwise(canvas);
  };
}
