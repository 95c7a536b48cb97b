/** A kind such as `string`, one value such as `string=pdf`, or something with members. */
export type Form = string | Members;

/** What may stand in one place: a form, or any of several. Shapes may share parts, and may form circles. */
export type Shape = Form | Form[];

/**
 * A name that ends in `!` is required. One in round brackets is a parameter, so it travels the other way.
 * `[]` stands for the items of a list, and `*` for names of the user's choice.
 */
export interface Members {
  [name: string]: Shape;
}

/** Takes everything, or was not followed further. */
export const ANY = 'any';

/** The member for what a function returns. */
export const RESULT = 'its result';

/** All that a user's program can depend on in one build. */
export interface Surface {
  readonly commands: Members;
  readonly config: Members;
  readonly context: Members;
  readonly environment: Members;
  readonly routes: Members;
  readonly values: Members;
  readonly types: Members;
}

export function memberName(name: string, isRequired: boolean): string {
  return isRequired ? `${name}!` : name;
}

export function valueForm(value: unknown): string {
  return value === null ? 'null' : `${typeof value}=${value}`;
}

export function formsOf(shape: Shape): Form[] {
  return Array.isArray(shape) ? shape : [shape];
}

export function anyOf(shapes: readonly Shape[]): Shape {
  const forms = [...new Set(shapes.flatMap(formsOf))];
  return forms.length === 1 ? (forms[0] as Form) : forms;
}
