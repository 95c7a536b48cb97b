import { type core, toJSONSchema, type ZodType } from 'zod';
import { suggestion } from '../text/closest.ts';
import type { PathStep, Place } from './place.ts';

type Issue = core.$ZodIssue;
type JsonSchema = core.JSONSchema.JSONSchema;

const KINDS: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a set of "name: value" settings',
  record: 'a set of "name: value" settings',
};

/** Turns schema faults into sentences for people who know their reports, not our types. */
export function explainIssues(issues: readonly Issue[], schema: ZodType, root: Place): string[] {
  const json = toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  const explain = (issue: Issue, outer: readonly PathStep[]): string[] => {
    const path = [...outer, ...(issue.path as PathStep[])];
    const place = root.at(...path);
    if (issue.code === 'unrecognized_keys') {
      const known = keysAt(json, json, path);
      return issue.keys.map((key) =>
        place.at(key).describe(`"${key}" is not a setting here. ${suggestion(key, known)}`),
      );
    }
    const meant = issue.code === 'invalid_union' ? likeliestBranch(issue.errors) : undefined;
    if (meant) return meant.flatMap((inner) => explain(inner, path));
    return [place.describe(sentence(issue, place.key ? `"${place.key}"` : 'The file'))];
  };
  return issues.flatMap((issue) => explain(issue, []));
}

function sentence(issue: Issue, subject: string): string {
  if (issue.code === 'custom') return issue.message;
  if (issue.input === undefined) return `${subject} is missing. Add it here.`;
  if (issue.input === null) return `${subject} has no value. Give it one, or remove it.`;
  const given = shown(issue.input);
  switch (issue.code) {
    case 'invalid_type':
      return `${subject} must be ${KINDS[issue.expected] ?? issue.expected}, not ${given}.`;
    case 'invalid_value':
      if (typeof issue.input === 'string' && issue.values.map(String).includes(issue.input))
        return `${subject} cannot be ${given}. Leave out the quotes.`;
      return `${subject} cannot be ${given}. ${suggestion(String(issue.input), issue.values.map(String))}`;
    case 'invalid_union':
      return `${subject} must be ${[...new Set(issue.errors.flat().flatMap(expectation))].join(' or ')}, not ${given}.`;
    case 'too_small':
      return issue.origin === 'number' || issue.origin === 'int'
        ? `${subject} must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}, not ${given}.`
        : `${subject} ${issue.minimum === 1 ? 'must not be empty' : `needs at least ${issue.minimum} entries`}.`;
    case 'too_big':
      return `${subject} is past its limit of ${issue.maximum}.`;
    case 'invalid_key':
      return `${subject}: ${issue.issues[0]?.message}`;
    default:
      return `${subject} cannot be ${given}. ${issue.message}`;
  }
}

function expectation(issue: Issue): string[] {
  if (issue.code === 'invalid_type') return [KINDS[issue.expected] ?? issue.expected];
  if (issue.code === 'invalid_union') return issue.errors.flat().flatMap(expectation);
  return issue.code === 'invalid_value' ? issue.values.map(String) : [];
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'a set of settings' : JSON.stringify(value);
}

/** Of a setting's several forms, the one of the right shape with the fewest faults. */
function likeliestBranch(branches: readonly Issue[][]): Issue[] | undefined {
  const wrongShape = (issue: Issue): boolean =>
    issue.path.length === 0 &&
    (issue.code === 'invalid_type' ||
      issue.code === 'invalid_value' ||
      (issue.code === 'invalid_union' && !likeliestBranch(issue.errors)));
  return branches.filter((branch) => !branch.some(wrongShape)).sort((a, b) => a.length - b.length)[0];
}

function keysAt(root: JsonSchema, schema: unknown, path: readonly PathStep[]): string[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const node = schema as JsonSchema;
  if (node.$ref) return keysAt(root, root.$defs?.[node.$ref.replace('#/$defs/', '')] ?? root, path);
  const forms = node.anyOf ?? node.oneOf ?? node.allOf;
  if (forms) return [...new Set(forms.flatMap((form) => keysAt(root, form, path)))];
  const [step, ...rest] = path;
  if (step === undefined) return Object.keys(node.properties ?? {});
  const inner =
    typeof step === 'number' ? node.items : (node.properties?.[step] ?? node.additionalProperties);
  return keysAt(root, inner, rest);
}
