import { type ZodType, z } from 'zod';
import type { Operation, Setting } from '../../shared/services/operations/declaration.ts';
import { shortText } from './request-schemas.ts';
import type { Route } from './route.ts';

export const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

/** What the routes of all operations derive alike. */
export function operationHead(
  operation: Operation,
): Pick<Route, 'method' | 'path' | 'summary' | 'role' | 'audit' | 'operationOn'> {
  const { on, name, summary, role = 'operator' } = operation;
  return {
    method: 'POST',
    path: on === 'bundle' ? `/bundles/:bundle/${name}` : `/operations/${name}`,
    summary: capitalised(summary),
    role,
    audit: on === 'bundle' ? `bundle.${name}` : `operation.${name}`,
    operationOn: on,
  };
}

/** An operation's settings, as fields of the body. */
export function settingsShape({ settings = {} }: Operation): Record<string, ZodType> {
  return Object.fromEntries(Object.entries(settings).map(([name, setting]) => [name, schemaOf(setting)]));
}

function schemaOf({ kind, choices, required, description }: Setting): ZodType {
  const value = kind === 'flag' ? z.boolean() : choices ? z.enum(choices) : shortText;
  return (required ? value : value.optional()).describe(`${capitalised(description)}.`);
}
