import { z } from 'zod';
import { Hold } from '../../../base/faults/hold.ts';
import { messageOf } from '../../../base/faults/message-of.ts';
import { SendFault } from '../../../base/faults/send-fault.ts';
import { listFormatsThat } from '../../../output/formats/formats.ts';
import type { Channel } from '../channel.ts';
import { at, compileTrusted, cutAtSlash, matching } from '../setting.ts';
import { appendFile, recoverAppend } from './append-file.ts';
import { checkName, createFile, createUniqueFile, nameTaken } from './create-file.ts';
import { compilePath } from './file-path.ts';
import { checkJoin, type Joining, joiningFor } from './join-files.ts';

const fileSchema = z.strictObject({
  path: z.string().min(1).describe('A path below the files folder, or s3://bucket/path.'),
  exists: z
    .enum(['fail', 'replace', 'append', 'unique'])
    .optional()
    .describe('What to do when the name is taken. Default: fail.'),
  header: z
    .boolean()
    .optional()
    .describe('When appending CSV: whether it starts with a line of headings. Default: true.'),
});

type FileSettings = z.output<typeof fileSchema>;

export interface FilePlan {
  readonly bucket?: string | undefined;
  readonly path: string;
  readonly exists?: FileSettings['exists'];
  /** Set when appending. */
  readonly joining?: Joining | undefined;
}

/** Faults of the path itself or of our rights to it, which waiting does not mend. */
const LASTING = new Set([
  'ENOTDIR',
  'EISDIR',
  'EEXIST',
  'EACCES',
  'EPERM',
  'EROFS',
  'AccessDenied',
  'NoSuchBucket',
]);
const S3 = 's3://';
const parseBucket = matching(/^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/, "a bucket's name");

const destinationOf = ({ bucket, path }: FilePlan): string => (bucket ? `${S3}${bucket}/${path}` : path);

export const fileChannel: Channel<FileSettings, FilePlan> = {
  schema: fileSchema,
  staysHome: true,

  compile({ path: written, exists, header = true }, channelContext) {
    const context = at(channelContext, 'path');
    const [bucket, key] = written.startsWith(S3) ? cutAtSlash(written.slice(S3.length)) : [];
    const bucketOf = bucket === undefined ? undefined : compileTrusted(bucket, context, parseBucket);
    // Documents that are appended are meant to meet under one name.
    const splits = context.splits && exists !== 'append';
    const pathOf = compilePath(key?.slice(1) ?? written, { ...context, splits }, context.place);
    return (values, document) => {
      const plan = { bucket: bucketOf?.(values), path: pathOf(values, document), exists };
      if (exists !== 'append') return plan;
      const joining = joiningFor(document.extension, header);
      if (joining) return { ...plan, joining };
      throw new Hold(
        `Only ${listFormatsThat(({ appendsAs }) => appendsAs)} can be appended, not ${document.extension}. Use "exists: unique".`,
        { code: 'format-unsuitable' },
      );
    };
  },

  destination: destinationOf,

  async check(plan, parcel) {
    if (plan.joining) await checkJoin(destinationOf(plan), parcel, plan.joining);
    else checkName(destinationOf(plan), plan.exists ?? 'fail', parcel);
  },

  async send({ bucket, path, exists, joining }, parcel) {
    try {
      const store = parcel.home.files(bucket);
      if (exists === 'unique')
        return { reference: store.locate(await createUniqueFile(store, path, parcel)) };
      if (joining) await appendFile(store, path, parcel, joining);
      else if (exists === 'replace')
        await store.put(path, parcel.content(), { contentType: parcel.contentType });
      else if (!(await createFile(store, path, parcel))) throw nameTaken(store.locate(path));
      return { reference: store.locate(path) };
    } catch (cause) {
      if (cause instanceof SendFault) throw cause;
      const { code, name } = cause as NodeJS.ErrnoException;
      // Even where the write took effect unseen, the next attempt finds that out.
      throw new SendFault(LASTING.has(code ?? name) ? 'refused' : 'transient', messageOf(cause), { cause });
    }
  },

  // A whole file can be sent again: the write is atomic, and it recognises its own file.
  recover: async ({ bucket, path, joining }, parcel) =>
    joining ? recoverAppend(parcel.home.files(bucket), path, parcel) : 'not sent',
};
