import {
  type Expression,
  type Liquid,
  type Template as Parsed,
  type Token,
  TypeGuards,
  toValueSync,
  Value,
} from 'liquidjs';
import { suggestion } from '../text/closest.ts';
import type { Dialect } from './dialect.ts';
import { type FilterToken, writtenFilters } from './engine.ts';
import { ALL_FILTERS } from './filters/all-filters.ts';
import { FilterMistake } from './filters/filter.ts';

/** Throws for what Liquid would let pass, and get wrong in every document. */
export function checkExpressions(parsed: readonly Parsed[], engine: Liquid, dialect: Dialect): void {
  const checkToken = (token: unknown): void => {
    if (token instanceof Value) {
      const filters = writtenFilters(token);
      check(token.initial, filters);
    } else if (TypeGuards.isFilteredValueToken(token)) check(token.initial, token.filters);
  };
  const check = (expression: Expression, filters: readonly FilterToken[]): void => {
    checkOperators(expression.postfix);
    expression.postfix.forEach(checkToken);
    for (const filter of filters) {
      filter.args.flat().forEach(checkToken);
      checkFilter(filter, engine, dialect);
    }
  };
  for (const template of parsed) {
    for (const argument of template.arguments?.() ?? []) checkToken(argument);
    if (template.children) checkExpressions(toValueSync(template.children(false, true)), engine, dialect);
  }
}

function checkOperators(postfix: readonly Token[]): void {
  let operands = 0;
  for (const token of postfix) {
    if (!TypeGuards.isOperatorToken(token)) operands += 1;
    else if (token.operator !== 'not') operands -= 1;
    if (operands < 1) throw new Error(`"${token.getText()}" lacks a value beside it`);
  }
  if (operands > 1) throw new Error('two values have no operator between them. Put text in quotes');
  const joins = postfix.filter(TypeGuards.isOperatorToken).toSorted((a, b) => a.begin - b.begin);
  const names = joins.map(({ operator }) => operator);
  // Liquid groups from the right, unlike the languages that its users know.
  if (names.includes('and') && names.lastIndexOf('or') > names.indexOf('and'))
    throw new Error('"a and b or c" can be read two ways. Add parentheses');
}

function checkFilter({ name, args }: FilterToken, engine: Liquid, dialect: Dialect): void {
  if (!engine.filters[name]) throw new Error(`undefined filter: ${name}`);
  const filter = ALL_FILTERS.get(name);
  if (!filter) return;
  const { parameters: expected = [], options: allowed = [] } = filter;
  const parameters = args.filter((argument) => !Array.isArray(argument));
  const options = args.filter((argument) => Array.isArray(argument));
  const least = expected.filter((parameter) => !/^\.|\?$/.test(parameter)).length;
  const most = expected.at(-1)?.startsWith('.') ? Number.POSITIVE_INFINITY : expected.length;
  if (parameters.length < least || parameters.length > most) {
    const takes = expected.map((parameter) => parameter.replace('?', ' (optional)')).join(', ');
    throw new Error(`${name} takes ${takes ? `these after its colon: ${takes}` : 'nothing after it'}`);
  }
  for (const [option = ''] of options)
    if (!allowed.includes(option))
      throw new Error(`${name} has no option "${option}". ${suggestion(option, allowed)}`);
  if (![...parameters, ...options.map(([, value]) => value)].every((token) => token && 'content' in token))
    return;
  const literal = (token: unknown): unknown => (token as { content: unknown }).content;
  try {
    filter.apply('', {
      parameters: parameters.map(literal),
      options: Object.fromEntries(options.map(([option, value]) => [option, literal(value)])),
      dialect,
      read: () => '',
      builtIn: () => '',
    });
  } catch (error) {
    if (error instanceof FilterMistake) throw new Error(`${name}: ${error.message}`);
  }
}
