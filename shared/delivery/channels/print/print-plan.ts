import { z } from 'zod';
import { Hold } from '../../../base/faults/hold.ts';
import { textSchema } from '../../../base/settings/value-schemas.ts';
import { asOneLine } from '../../../base/templates/escapes.ts';
import { traitsOfExtension } from '../../../output/formats/formats.ts';
import type { ChannelContext, Planner } from '../channel.ts';
import { caFileSchema, checkCaFile, compileSecretName } from '../network/credentials.ts';
import { isLoopback, parseUrl } from '../network/server-address.ts';
import {
  at,
  compileSetting,
  compileTrusted,
  matching,
  type Parse,
  type Setting,
  wholeNumber,
} from '../setting.ts';

const MAX_COPIES = 255;
const MAX_TITLE_CHARACTERS = 60;
const DEFAULT_PORTS: Readonly<Record<string, string>> = {
  ipp: '631',
  ipps: '631',
  lpd: '515',
  socket: '9100',
};

export const printSchema = z.strictObject({
  printer: z
    .string()
    .min(1)
    .describe('ipp://host/path, ipps://host/path, lpd://host/queue or socket://host:9100.'),
  copies: textSchema.optional().describe('A number, or a template such as "{{ spool.copies }}". Default: 1.'),
  duplex: z
    .union([z.string(), z.boolean().transform((on) => (on ? 'long-edge' : 'off'))])
    .optional()
    .describe("long-edge, short-edge or off. Default: the printer's setting."),
  tray: textSchema.optional().describe("A number, or the printer's name for it, such as manual."),
  title: textSchema.optional().describe("The job's name in the printer's queue."),
  user: z
    .string()
    .regex(/^[\w.@-]{1,31}$/, 'Use up to 31 letters, digits and . @ _ -')
    .optional()
    .describe('Who prints. Default: fanfold.'),
  passwordSecret: z.string().optional().describe("IPPS: the secret that holds the user's password."),
  documentFormat: z
    .string()
    .regex(/^[\w.+-]{1,60}\/[\w.+-]{1,60}$/, 'Write a type such as application/octet-stream.')
    .optional()
    .describe('IPP: the type to announce instead of the true one.'),
  caFile: caFileSchema,
});

export type PrintSettings = z.output<typeof printSchema>;
export type Duplex = 'long-edge' | 'short-edge' | 'off';

export interface PrintPlan {
  /** With its port. */
  readonly printer: string;
  readonly copies: number;
  readonly duplex: Duplex | undefined;
  readonly tray: string | undefined;
  readonly title: string;
  readonly user: string;
  readonly passwordSecret: string | undefined;
  readonly documentFormat: string | undefined;
  readonly caFile: string | undefined;
}

export async function compilePrint(
  settings: PrintSettings,
  context: ChannelContext,
): Promise<Planner<PrintPlan>> {
  const optional = <Value>(
    key: 'copies' | 'duplex' | 'tray' | 'title',
    parse: Parse<Value>,
  ): Setting<Value | undefined> =>
    compileSetting(settings[key] ?? '', at(context, key), (text) => (text ? parse(text) : undefined));
  const printer = compileTrusted(settings.printer, at(context, 'printer'), (text) =>
    parsePrinter(text, settings),
  );
  const copies = optional('copies', wholeNumber(MAX_COPIES, 'a number of copies'));
  const duplex = optional(
    'duplex',
    matching(/^(long-edge|short-edge|off)$/, 'long-edge, short-edge or off') as Parse<Duplex>,
  );
  const tray = optional('tray', matching(/^[a-z0-9][a-z0-9-]{0,39}$/i, 'a tray, such as 2 or manual'));
  const title = optional('title', String);
  const password = compileSecretName(settings.passwordSecret, context, 'passwordSecret');
  const caFile = await checkCaFile(settings.caFile, context);
  return (values, document) => {
    // A printer would give pages of rubbish.
    if (!traitsOfExtension(document.extension)?.isPrintable) {
      throw new Hold(`A printer cannot print ${document.extension}. Use "format: pdf" or "format: text".`, {
        code: 'format-unsuitable',
      });
    }
    return {
      printer: printer(values),
      copies: copies(values) ?? 1,
      duplex: duplex(values),
      tray: tray(values)
        ?.toLowerCase()
        .replace(/^(?:tray-?)?0*(\d+)$/, 'tray-$1'),
      title: [...asOneLine(title(values) ?? document.title)].slice(0, MAX_TITLE_CHARACTERS).join(''),
      user: settings.user ?? 'fanfold',
      passwordSecret: password(values),
      documentFormat: settings.documentFormat,
      caFile,
    };
  };
}

function parsePrinter(text: string, { passwordSecret }: PrintSettings): string {
  const url = parseUrl(
    text,
    Object.keys(DEFAULT_PORTS),
    'ipp://host/ipp/print, lpd://host/queue or socket://host:9100',
  );
  const scheme = url.protocol.slice(0, -1);
  url.port ||= DEFAULT_PORTS[scheme] ?? '';
  url.hostname = url.hostname.toLowerCase();
  if (scheme === 'lpd' && !/^\/[\w.$#@-]+$/.test(url.pathname + url.search + url.hash)) {
    throw new Hold(`${JSON.stringify(text)} must name one queue, as in lpd://host/queue.`, {
      code: 'destination-invalid',
    });
  }
  if (passwordSecret && scheme !== 'ipps' && !(scheme === 'ipp' && isLoopback(url))) {
    throw new Hold('A password is sent only over ipps://.', { code: 'destination-invalid' });
  }
  return url.href;
}
