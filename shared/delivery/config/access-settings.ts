import { z } from 'zod';
import { oneOrMany, secretNameSchema, textSchema } from '../../base/settings/value-schemas.ts';
import { isSafeAddress } from '../../base/text/safe-address.ts';

export const ROLES = ['reader', 'operator', 'designer', 'administrator'] as const;
export type Role = (typeof ROLES)[number];

const addressSchema = z
  .string()
  .refine(isSafeAddress, 'Give an https:// address. Plain http:// is only for this machine.');

const ruleSchema = z.strictObject({
  claim: z.string().min(1).describe('A claim of the token, such as groups, cognito:groups or email.'),
  is: oneOrMany(textSchema).describe('The rule applies if the claim is, or lists, one of these.'),
  role: oneOrMany(z.enum(ROLES)).default(['reader']),
  types: oneOrMany(textSchema).default([]).describe('Document types. * is any text.'),
  groups: oneOrMany(textSchema).default([]).describe('Job groups. * is any text.'),
});

const oidcSchema = z.strictObject({
  issuer: addressSchema.describe("Exactly as in the tokens' iss claim."),
  audience: oneOrMany(textSchema).describe("The tokens' aud claim; for Cognito, the app client's id."),
  clientId: textSchema.optional().describe('Lets people sign in to the console through the provider.'),
  clientSecret: secretNameSchema.optional().describe('The name of the secret, if the client has one.'),
  scope: z.string().default('openid email profile'),
  nameClaim: z.string().optional().describe('For the audit trail. Default: email, a user name, or sub.'),
  rules: z.array(ruleSchema).min(1).describe('Somebody whom no rule names gets nothing.'),
});

export const accessSettingsSchema = z.strictObject({
  url: addressSchema
    .refine((text) => !URL.canParse(text) || new URL(text).pathname === '/', 'Give it without a path.')
    .optional()
    .describe('Where people reach Fanfold, if that is through a proxy or by a name of your own.'),
  oidc: oidcSchema.optional().describe('Accept tokens from an OpenID Connect provider.'),
});

export type AccessSettings = z.output<typeof accessSettingsSchema>;
export type OidcSettings = z.output<typeof oidcSchema>;
