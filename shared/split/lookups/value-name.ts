import type { Place } from '../../base/settings/place.ts';
import { compileTemplate, type Values } from '../../base/templates/template.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';

/** A setting that names a value, such as `account` or `spool.user`. A whole template is taken too. */
export function compileValueName(
  name: string,
  vocabulary: Vocabulary,
  place: Place,
): (values: Values) => string {
  const template = compileTemplate(/\{[{%]/.test(name) ? name : `{{ ${name} }}`, vocabulary, place);
  return (values) => template.render(values).trim();
}
