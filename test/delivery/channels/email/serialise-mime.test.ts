import fc from 'fast-check';
import MailComposer from 'nodemailer/lib/mail-composer';
import PostalMime from 'postal-mime';
import { expect, it } from 'vitest';
import { serialiseMime } from '../../../../shared/delivery/channels/email/serialise-mime.ts';

const words = fc.constantFrom(
  'word ',
  'Żurek ',
  'Ξυλουργείο',
  '\n',
  '\r\n',
  ' \n',
  '.',
  '=',
  '\t',
  'x'.repeat(90),
);
const text = fc.option(
  fc.array(words, { maxLength: 30 }).map((parts) => parts.join('')),
  { nil: undefined },
);
const attachment = fc.record({
  content: fc.uint8Array({ maxLength: 300, size: 'max' }).map((bytes) => Buffer.from(bytes)),
  filename: fc.constantFrom('a.pdf', 'żółć.txt'),
  cid: fc.constantFrom(undefined, 'logo'),
  contentTransferEncoding: fc.constant('base64' as const),
});

it("gives a message that reads the same as nodemailer's own, in lines that SMTP allows", async () => {
  const content = fc.record({ text, html: text, attachments: fc.array(attachment, { maxLength: 2 }) });
  const same = {
    from: 'a@a.example',
    messageId: '<1@a.example>',
    date: new Date(0),
    baseBoundary: 'b',
    newline: 'windows',
  };
  await fc.assert(
    fc.asyncProperty(content, async (parts) => {
      const compile = () => new MailComposer({ ...same, ...parts }).compile();
      const ours = serialiseMime(compile());
      expect(await PostalMime.parse(ours)).toEqual(await PostalMime.parse(await compile().build()));
      for (const line of ours.toString().split('\r\n')) expect(line).toMatch(/^[\t -~]{0,78}$/);
    }),
    { seed: 9, numRuns: 200 },
  );
});
