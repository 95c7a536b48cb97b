import { type Document, parseDocument, visit } from 'yaml';
import { isCode, numberSpelled } from './written-number.ts';

/** A file as the engine understands it. */
export function readDocument(text: string): Document {
  const document = parseDocument(text, { merge: true });
  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value === 'number' && isCode(scalar.source ?? '')) scalar.value = scalar.source;
    },
  });
  return document;
}

/** A file's values, as far as they can be read. */
export function readYaml<Value>(text: string | undefined): Value | undefined {
  const document = readDocument(text ?? '');
  visit(document, {
    Scalar(role, scalar) {
      if (role !== 'key' && typeof scalar.value === 'number' && scalar.source)
        scalar.value = numberSpelled(scalar.source);
    },
  });
  try {
    return document.toJS() ?? undefined;
  } catch {
    // An alias without its anchor. The preview names the place.
    return undefined;
  }
}
