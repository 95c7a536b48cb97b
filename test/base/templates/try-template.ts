import { Place } from '../../../shared/base/settings/place.ts';
import { compileCondition } from '../../../shared/base/templates/condition.ts';
import { withDialect } from '../../../shared/base/templates/dialect.ts';
import { compileTemplate } from '../../../shared/base/templates/template.ts';

export const place = new Place((path) => `fanfold.yaml ${path.join('.')}`, ['value']);

export function vocabularyFor(values, dialect = {}) {
  const terms = Object.keys(values).map((name) => [name, { origin: 'spool', perDocument: true, open: true }]);
  return withDialect(new Map(terms), dialect);
}

export function render(source, values = {}, dialect = {}, escapeValue = undefined) {
  return compileTemplate(source, vocabularyFor(values, dialect), place, escapeValue).render(values);
}

export function holds(source, values = {}, dialect = {}) {
  return compileCondition(source, vocabularyFor(values, dialect), place)(values);
}
