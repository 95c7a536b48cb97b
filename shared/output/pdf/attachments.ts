import { Hold } from '../../base/faults/hold.ts';
import type { PdfFile } from './pdf-file.ts';
import type { Attachment } from './pdf-options.ts';
import { date, name, references, textBytes } from './syntax.ts';

/** Writes the files and returns the catalog's entries for them. */
export function writeAttachments(
  file: PdfFile,
  attachments: readonly Attachment[],
  created: Date | undefined,
): string {
  if (attachments.length === 0) return '';
  const ordered = attachments.toSorted((left, right) => textBytes(left.name).compare(textBytes(right.name)));
  const twice = ordered.find((attachment, index) => attachment.name === ordered[index + 1]?.name);
  if (twice)
    throw new Hold(`Two attached files are named "${twice.name}". Give each its own name.`, {
      code: 'format-unsuitable',
    });

  const numbers = ordered.map((attachment) => {
    const {
      bytes,
      mediaType = 'application/octet-stream',
      description,
      relationship = 'Unspecified',
    } = attachment;
    const modified = created ? `/ModDate${file.text(date(created))}` : '';
    const type = name(mediaType.replace(/\s*;.*/s, ''));
    const content = file.deflated(
      `/Type/EmbeddedFile/Subtype${type}/Params<</Size ${bytes.length}${modified}>>`,
      bytes,
    );
    return file.object(
      `<</Type/Filespec/F${file.text(attachment.name.replace(/[^ -~]/gu, '_'))}/UF${file.text(attachment.name)}` +
        `${description ? `/Desc${file.text(description)}` : ''}/AFRelationship${name(relationship)}` +
        `/EF<</F ${content} 0 R/UF ${content} 0 R>>>>`,
    );
  });
  const names = ordered.map((attachment, index) => `${file.text(attachment.name)}${numbers[index]} 0 R`);
  return `/Names<</EmbeddedFiles<</Names[${names.join(' ')}]>>>>/AF${references(numbers)}`;
}
