import { z } from 'zod';
import type { Place } from '../../../base/settings/place.ts';
import { nameSchema, textSchema } from '../../../base/settings/value-schemas.ts';
import type { Vocabulary } from '../../../base/templates/vocabulary.ts';
import { suggestion } from '../../../base/text/closest.ts';
import { addAmounts, amountReader } from '../amounts.ts';
import { defineElement, type ElementKind } from '../element.ts';
import { compileValue } from '../expressions.ts';

function assignment(
  description: string,
  combiner: (vocabulary: Vocabulary, place: Place) => (before: unknown, given: unknown) => unknown,
): ElementKind {
  return defineElement(
    () => z.record(nameSchema, textSchema).describe(description),
    (settings, { variables, vocabulary, place }) => {
      const steps = Object.entries(settings).map(([name, source]) => {
        const at = place.at(name);
        if (!variables.has(name))
          throw at.error(`"${name}" is not listed under "variables". ${suggestion(name, variables)}`);
        return { name, combine: combiner(vocabulary, at), value: compileValue(source, vocabulary, at) };
      });
      return (canvas) => {
        const current = canvas.surface.variables;
        for (const { name, combine, value } of steps)
          current[name] = combine(current[name], value(canvas.values));
        if (canvas.session.tracing)
          canvas.note(steps.map(({ name }) => `${name} = ${current[name]}`).join(', '));
      };
    },
  );
}

export const set = assignment('Gives variables new values.', () => (_, given) => given);
export const add = assignment('Adds numbers to variables, exactly.', (vocabulary, place) => {
  const amountOf = amountReader(vocabulary, place);
  return (before, given) => addAmounts(amountOf(before), amountOf(given));
});
