import { type Liquid, type Output, TypeGuards, toValue, toValueSync } from 'liquidjs';
import { contextFor, writtenFilters } from './engine.ts';

export type Evaluator = (values: object) => unknown;

const COMPUTED_PROPERTIES = new Set(['size', 'first', 'last']);

/** One `{{ expression }}` as a function, without the machinery that tags need. */
export function evaluatorOf({ value }: Output, engine: Liquid): Evaluator {
  return (values) => toValueSync(value.value(contextFor(engine, values), false));
}

/** For a bare `{{ name.property }}`, a reader that gives up (with `undefined`) on anything but plain data. */
export function plainReaderOf({
  value,
}: Output): ((values: object) => string | number | undefined) | undefined {
  const [token, more] = value.initial.postfix;
  const onlyEscaped = writtenFilters(value).length === 0;
  if (more || !onlyEscaped || !TypeGuards.isPropertyAccessToken(token) || token.variable) return undefined;
  const path = token.props.map((step) => ('content' in step ? toValue(step.content) : undefined));
  if (!path.every((step): step is string => typeof step === 'string' && !COMPUTED_PROPERTIES.has(step)))
    return undefined;
  return (values) => {
    let found: unknown = values;
    for (const step of path) {
      if (typeof found !== 'object' || found === null || !Object.hasOwn(found, step)) return undefined;
      found = (found as Record<string, unknown>)[step];
    }
    return typeof found === 'string' || typeof found === 'number' ? found : undefined;
  };
}
