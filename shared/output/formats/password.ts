import { z } from 'zod';
import { Hold } from '../../base/faults/hold.ts';
import { SECRET_NAME, textSchema } from '../../base/settings/value-schemas.ts';
import { compileTemplate, type Values } from '../../base/templates/template.ts';
import type { Secrets } from '../../ports/secrets.ts';
import type { OutputContext, OutputSource } from './output.ts';

export const secretNameSchema = z
  .string()
  .regex(SECRET_NAME, 'Give the name of a secret, not the secret itself.');

export const passwordShape = {
  password: textSchema
    .optional()
    .describe('A template, such as "{{ customer.pin }}". Never the password itself.'),
  passwordSecret: secretNameSchema
    .optional()
    .describe('The secret that holds one password for all documents.'),
};

type PasswordSettings = z.output<z.ZodObject<typeof passwordShape>>;

/** Throws `Hold`, with a reason that shows no part of the password. */
export type PasswordSource = (source: OutputSource) => Promise<string>;

const LITERAL_FALLBACK = /\|\s*default\s*:\s*["'\d]/;

class BlankPart extends Hold {}

/** A blank part would leave a password that the recipient cannot guess, or that everybody can. */
function unlessBlank(value: string): string {
  if (/^[\s\p{C}\p{Default_Ignorable_Code_Point}]*$/u.test(value))
    throw new BlankPart('blank part', { code: 'password-invalid' });
  return value;
}

export async function secretNamed(secrets: Secrets, name: string): Promise<string> {
  const secret = await secrets.get(name);
  if (secret?.trim()) return secret;
  throw new Hold(`The secret "${name}" is not set. Set ${secrets.locate(name)}, then release the job.`, {
    code: 'secret-missing',
  });
}

/** `what` is the kind of file, for reasons. */
export function compilePassword(
  settings: PasswordSettings,
  context: OutputContext,
  what: string,
): PasswordSource | undefined {
  const own = compileOwnPassword(settings, context, what);
  if (own) return async ({ values }) => own(values);
  const { passwordSecret } = settings;
  return passwordSecret === undefined ? undefined : ({ secrets }) => secretNamed(secrets, passwordSecret);
}

/** A password that may differ between documents. The result throws `Hold`. */
export function compileOwnPassword(
  { password, passwordSecret }: PasswordSettings,
  { place, vocabulary }: OutputContext,
  what: string,
): ((values: Values) => string) | undefined {
  if (password === undefined) return undefined;
  const at = place.at('password');
  if (passwordSecret !== undefined) throw at.error('Give "password" or "passwordSecret", not both.');
  const template = compileTemplate(password, vocabulary, at, unlessBlank);
  if (template.terms.length === 0 || LITERAL_FALLBACK.test(password)) {
    throw at.error(
      'A password must not stand in the configuration. Take it from a table, as "{{ customer.pin }}", or name a secret with "passwordSecret".',
    );
  }
  return (values) => {
    try {
      return unlessBlank(template.render(values)).trim();
    } catch (error) {
      // A filter's own reason would quote the value.
      const isBlank =
        error instanceof BlankPart || (error instanceof Hold && error.message.endsWith(': blank part.'));
      const fault = isBlank
        ? 'is blank, or a part of it is'
        : 'cannot be made, because a filter cannot read its value';
      throw new Hold(
        `The ${what} password ${fault}. Correct the table or field that it comes from, then release the job.`,
        { code: 'password-invalid' },
      );
    }
  };
}
