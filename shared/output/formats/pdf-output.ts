import { Hold } from '../../base/faults/hold.ts';
import { messageOf } from '../../base/faults/message-of.ts';
import { asOneLine } from '../../base/templates/escapes.ts';
import { compileTemplate, type Values } from '../../base/templates/template.ts';
import { checkCombination, type Signature } from '../pdf/pdf-options.ts';
import { writePdf } from '../pdf/write-pdf.ts';
import type { OutputContext, OutputSource, Writer } from './output.ts';
import type { FormatContext } from './output-format.ts';
import { compilePassword, secretNamed } from './password.ts';
import { compileAttachment } from './pdf-attachment.ts';
import { compileBookmarks } from './pdf-bookmarks.ts';
import type { PdfSettings } from './pdf-settings.ts';

/** `context.place` is the `pdf:` block. */
export async function compilePdfOutput(settings: PdfSettings, context: FormatContext): Promise<Writer> {
  const { place } = context;
  const {
    pdfA,
    permissions,
    ownerPasswordSecret,
    attach = [],
    sign,
    sortBookmarks,
    showBookmarks,
  } = settings;
  const password = compilePassword(settings, context, 'PDF');
  const encrypted = Boolean(
    password || ownerPasswordSecret || Object.values(permissions ?? {}).includes(false),
  );
  try {
    checkCombination({ pdfA, encryption: encrypted, attachments: attach });
  } catch (error) {
    throw place.at('pdfA').error(messageOf(error));
  }
  const properties = compileTexts(settings, ['title', 'author', 'subject', 'keywords', 'language'], context);
  const sheetsOf = compileBookmarks(settings.bookmarks, context);
  const signatureOf = sign && compileSignature(sign, { ...context, place: place.at('sign') });
  const attachments = await Promise.all(
    attach.map((entry, index) => compileAttachment(entry, { ...context, place: place.at('attach', index) })),
  );

  return async function* (source) {
    const userPassword = await password?.(source);
    const ownerPassword = ownerPasswordSecret && (await secretNamed(source.secrets, ownerPasswordSecret));
    yield* writePdf(sheetsOf(source), {
      title: source.title,
      ...properties(source.values),
      created: new Date(source.receivedAt),
      sortBookmarks,
      showBookmarks,
      pdfA,
      encryption: encrypted ? { userPassword, ownerPassword, permissions } : undefined,
      attachments: await Promise.all(attachments.map((attachmentOf) => attachmentOf(source))),
      signature: await signatureOf?.(source),
      warn: source.warn,
    });
  };
}

/** Those that come out blank are left out. */
function compileTexts<Name extends string>(
  settings: Partial<Record<Name, string>>,
  names: readonly Name[],
  { place, vocabulary }: OutputContext,
): (values: Values) => Partial<Record<Name, string>> {
  const templates = names.map((name) =>
    compileTemplate(settings[name] ?? '', vocabulary, place.at(name), asOneLine),
  );
  return (values) => {
    const texts: Partial<Record<Name, string>> = {};
    for (const [at, name] of names.entries()) {
      const text = templates[at]?.render(values).trim();
      if (text) texts[name] = text;
    }
    return texts;
  };
}

function compileSignature(
  sign: NonNullable<PdfSettings['sign']>,
  context: OutputContext,
): (source: OutputSource) => Promise<Signature> {
  const texts = compileTexts(sign, ['reason', 'location', 'contact'], context);
  return async ({ secrets, values }) => {
    const key = await secretNamed(secrets, sign.keySecret);
    const password = sign.passwordSecret && (await secretNamed(secrets, sign.passwordSecret));
    const bytes = key.includes('-----BEGIN ')
      ? Buffer.from(key.replaceAll('\\n', '\n'))
      : Buffer.from(key, 'base64');
    const { loadSigner } = await import('../pdf/load-signer.ts');
    const signer = await loadSigner(bytes, `The secret "${sign.keySecret}"`, password).catch(
      (error: unknown) => {
        throw new Hold(messageOf(error), { code: 'format-unsuitable' });
      },
    );
    return { signer, ...texts(values) };
  };
}
