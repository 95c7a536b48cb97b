import { Context, Liquid, filters as liquidFilters, toValue, toValueSync, type Value } from 'liquidjs';
import type { Dialect } from './dialect.ts';
import { asHtml } from './escapes.ts';
import { ALL_FILTERS } from './filters/all-filters.ts';
import type { Filter } from './filters/filter.ts';
import { operatorsFor } from './operators.ts';
import { textOf } from './text-of.ts';

/** Applied to each `{{ value }}`, never to the template's own text. It may throw `Hold`. */
export type Escape = (value: string) => string;

type Handler = Extract<Parameters<Liquid['registerFilter']>[1], (...values: never[]) => unknown>;

export const verbatim: Escape = (value) => value;

const RENDER_MILLISECONDS = 5000;
const RENDER_CHARACTERS = 10_000_000;
// They guess at dates, or give another result on a retry.
const UNWANTED_FILTERS = /^(date_to_|sample$)/;
const engines = new WeakMap<Dialect, Map<Escape, Liquid>>();

export function engineFor(dialect: Dialect, escapeValue: Escape): Liquid {
  const byEscape = engines.get(dialect) ?? new Map<Escape, Liquid>();
  const engine = byEscape.get(escapeValue) ?? newEngine(dialect, escapeValue);
  engines.set(dialect, byEscape.set(escapeValue, engine));
  return engine;
}

export function contextFor(engine: Liquid, values: object): Context {
  return new Context(values, engine.options, { sync: true }, { liquid: engine });
}

export type FilterToken = ThisParameterType<Handler>['token'];

/** The filters in the source: not the escape, which Liquid appends with a token of no text. */
export function writtenFilters({ filters }: Value): FilterToken[] {
  return filters
    .map((filter): FilterToken => Reflect.get(filter, 'token'))
    .filter(({ input }) => input !== '');
}

function newEngine(dialect: Dialect, escapeValue: Escape): Liquid {
  const engine = new Liquid({
    strictFilters: true,
    ownPropertyOnly: true,
    groupedExpressions: true,
    // So that `{% if name %}` is false for a blank field.
    jsTruthy: true,
    operators: operatorsFor(dialect.decimalMark),
    // No partials: a template cannot read files.
    templates: {},
    timezoneOffset: 0,
    locale: 'en-US',
    renderLimit: RENDER_MILLISECONDS,
    memoryLimit: RENDER_CHARACTERS,
    outputEscape: (value) => escapeValue(textOf(value)),
  });
  for (const name of Object.keys(engine.filters))
    if (UNWANTED_FILTERS.test(name)) delete engine.filters[name];
  for (const [name, filter] of ALL_FILTERS) engine.registerFilter(name, handlerOf(filter, dialect));
  for (const [name, call] of Object.entries(dialect.functions ?? {}))
    engine.registerFilter(name, (value, ...parameters) => call(toValue(value), ...parameters.map(toValue)));
  // These two write values without the escape.
  if (escapeValue !== verbatim) for (const tag of ['echo', 'cycle']) delete engine.tags[tag];
  if (escapeValue === asHtml) {
    engine.registerFilter('escape', (value) => value);
    engine.registerFilter('newline_to_br', {
      raw: true,
      handler: (value) => asHtml(textOf(value)).replace(/\r?\n/g, '<br>\n'),
    });
  }
  return engine;
}

function handlerOf(filter: Filter, dialect: Dialect): Handler {
  return function (value, ...given) {
    const parameters: unknown[] = [];
    const options: Record<string, unknown> = {};
    for (const [index, argument] of given.entries()) {
      if (Array.isArray(this.token.args[index])) options[argument[0]] = argument[1] ?? '';
      else parameters.push(argument ?? '');
    }
    return filter.apply(value, {
      parameters,
      options,
      dialect,
      read: (...path) => this.context.getSync(path),
      builtIn: (name, first, ...rest) =>
        toValueSync((liquidFilters[name] as Handler).call(this, first, ...rest)),
    });
  };
}
