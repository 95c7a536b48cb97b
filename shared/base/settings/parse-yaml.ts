import {
  type Document,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  type Scalar,
  visit,
  type YAMLError,
} from 'yaml';
import type { ZodType } from 'zod';
import { messageOf } from '../faults/message-of.ts';
import { checkSourceSize } from './config-files.ts';
import { decodeConfigText } from './decode-config-text.ts';
import { explainIssues } from './explain-issues.ts';
import { ConfigError, type PathStep, Place } from './place.ts';

export interface Parsed<Value> {
  readonly value: Value;
  readonly place: Place;
}

const MAX_DEPTH = 100;
const TOO_DEEP = `Values are nested past the limit of ${MAX_DEPTH} levels. Check the brackets and indentation.`;

/** Text from a web page or a mail has no-break spaces in its indentation and after its keys. */
const PASTED_BLANKS = /^[ \u00a0-]*(?:\w+:[ \u00a0]+)?/gm;

const HINTS: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'Indent with blanks.',
  DUPLICATE_KEY: 'Remove one of the two.',
  BAD_DQ_ESCAPE: "Put text that holds a backslash in single quotes: '\\d+'.",
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put text that holds ": " in quotes.',
  BAD_INDENT: 'Check the indentation and the closing brackets above.',
};

/** Reads one YAML file against its schema. `shownAs` is the file's name in messages. */
export function parseYaml<Value>(
  content: Uint8Array,
  shownAs: string,
  schema: ZodType<Value>,
): Parsed<Value> {
  const lineCounter = new LineCounter();
  checkSourceSize(content, shownAs);
  const text = decodeConfigText(content, shownAs).replace(PASTED_BLANKS, (found) =>
    found.replaceAll('\u00a0', ' '),
  );
  const document = parsed(text, lineCounter);
  if (!document) throw new ConfigError([`${shownAs}: ${TOO_DEEP}`]);
  const position = (offset: number): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `${shownAs}:${Math.max(line, 1)}:${Math.max(col, 1)}`;
  };

  const misread = misreadValues(document);
  if (misread.length > 0) throw new ConfigError(misread.map(([at, why]) => `${position(at)}: ${why}`));
  // What follows the first syntax error is mostly its echo.
  const [error] = document.errors;
  if (error) {
    const hint = HINTS[error.code] ?? 'Check the quotes, brackets and indentation here.';
    throw new ConfigError([`${position(error.pos[0])}: ${error.message.replace(/\.?$/, '.')} ${hint}`]);
  }

  keepCodesAsText(document);
  const place = new Place((path) => position(offsetOf(document, path)));
  const result = schema.safeParse(toValue(document, place), { reportInput: true });
  if (!result.success) throw new ConfigError(explainIssues(result.error.issues, schema, place));
  let value = result.data;
  keepZerosInText(figuresOf(document), () => {
    const changed = schema.safeParse(document.toJS());
    if (changed.success) value = changed.data;
    return changed.success;
  });
  return { value, place };
}

/** Nothing if it is nested so deeply that the parser runs out of stack. */
function parsed(text: string, lineCounter: LineCounter): Document | undefined {
  try {
    const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
    return document.errors.some(({ code }) => code === 'RESOURCE_EXHAUSTION') ? undefined : document;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function toValue(document: Document, place: Place): unknown {
  try {
    return document.toJS() ?? {};
  } catch (error) {
    throw place.error(messageOf(error));
  }
}

/** To YAML, a bare `{{ name }}` is a map within a map and a bare `*NAME` is an alias. */
function misreadValues(document: Document): [offset: number, why: string][] {
  const found: [number, string][] = [];
  const anchors = new Map<string, Node>();
  const refuse = (node: Node, why: string): symbol => {
    found.push([node.range?.[0] ?? 0, why]);
    return visit.SKIP;
  };
  visit(document, {
    Value(_, node, path) {
      if (node.anchor) anchors.set(node.anchor, node);
      if (isMap(node) && node.flow && isMap(node.items[0]?.key))
        return refuse(node, 'A value that starts with {{ needs quotes: "{{ name }}".');
      const isTooDeep = isCollection(node) && path.filter(isCollection).length >= MAX_DEPTH;
      return isTooDeep ? refuse(node, TOO_DEEP) : undefined;
    },
    Alias(_, alias, path) {
      const named = anchors.get(alias.source);
      if (!named) refuse(alias, `A value that starts with * needs quotes: "*${alias.source}".`);
      else if (path.includes(named))
        refuse(alias, `*${alias.source} stands within &${alias.source} itself. Move it out.`);
    },
  });
  return found;
}

/** Form type `0010` and account `12E4` are not numbers. */
function keepCodesAsText(document: Document): void {
  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value !== 'number' || scalar.source === undefined) return;
      if (/^0\d|^\+|[a-z]|\d{16}/i.test(scalar.source)) scalar.value = scalar.source;
    },
  });
}

/** Numbers that would not be printed as they are written, such as `1.50`. */
function figuresOf(document: Document): Scalar[] {
  const figures: Scalar[] = [];
  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value === 'number' && `${scalar.value}` !== scalar.source) figures.push(scalar);
    },
  });
  return figures;
}

/** Each becomes its text wherever the schema takes text. Only the schema knows where, so `accepts` asks it. */
function keepZerosInText(figures: readonly Scalar[], accepts: () => boolean): void {
  if (figures.length === 0) return;
  const numbers = figures.map(({ value }) => value);
  for (const figure of figures) figure.value = figure.source;
  if (accepts()) return;
  for (const [index, figure] of figures.entries()) figure.value = numbers[index];
  if (figures.length === 1) return;
  const half = figures.length >> 1;
  keepZerosInText(figures.slice(0, half), accepts);
  keepZerosInText(figures.slice(half), accepts);
}

/** Where the path leads, or the last place on the way that exists. */
function offsetOf(document: Document, path: readonly PathStep[]): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of path) {
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && `${key.value}` === step)
      : undefined;
    node = pair ? pair.value : isSeq(node) ? node.items[Number(step)] : undefined;
    const start = pair ? pair.key : node;
    if (!isNode(start)) break;
    offset = start.range?.[0] ?? offset;
  }
  return offset;
}
