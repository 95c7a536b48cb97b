import type MimeNode from 'nodemailer/lib/mime-node';
import { encode, wrap } from 'nodemailer/lib/qp';

const LINE_CHARACTERS = 76;

/**
 * A message whose parts are all in memory, as `root.build()` would give it. That goes through a dozen streams
 * and turns of the event loop for each message, which costs more than rendering its PDF.
 */
export function serialiseMime(root: MimeNode): Buffer {
  const text = partOf(root);
  return Buffer.from(text.endsWith('\n') ? text : `${text}\r\n`);
}

function partOf(node: MimeNode): string {
  const encoding = node.getTransferEncoding();
  const head = `${node.buildHeaders()}\r\n\r\n`;
  if (!node.multipart) return head + bodyOf(node.content, encoding);
  const parts = node.childNodes.map((child) => `--${node.boundary}\r\n${partOf(child)}\r\n`);
  return `${head}${parts.join('')}--${node.boundary}--\r\n`;
}

function bodyOf(content: unknown, encoding: string | false): string {
  if (!content) return '';
  if (typeof content !== 'string' && !Buffer.isBuffer(content))
    throw new TypeError('A part of the message is not in memory.');
  if (encoding !== 'base64') {
    const lines =
      encoding === 'quoted-printable' ? wrap(encode(content), LINE_CHARACTERS) : content.toString();
    return lines.replace(/\r\n?|\n/g, '\r\n');
  }
  const digits = (typeof content === 'string' ? Buffer.from(content) : content).toString('base64');
  const lines: string[] = [];
  for (let at = 0; at < digits.length; at += LINE_CHARACTERS)
    lines.push(digits.slice(at, at + LINE_CHARACTERS));
  return lines.join('\r\n');
}
