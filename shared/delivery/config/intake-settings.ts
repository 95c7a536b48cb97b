import { z } from 'zod';
import { SECRET_NAME } from '../../base/settings/value-schemas.ts';

const name = z.string().min(1);
const seconds = z.number().positive().max(86_400);
const ipAddress = z.union([z.ipv4(), z.ipv6()]);
const ipRange = z.union([ipAddress, z.cidrv4(), z.cidrv6()]);
const address = z
  .string()
  .refine(
    (text) => ipRange.safeParse(text).success,
    'Give an IP address or a range, such as 10.1.2.3 or 10.1.0.0/16.',
  );
const jobId = z.string().regex(/^[A-Za-z]{1,3}\d{1,7}$/, 'Give a job id, such as JOB01200.');
const jesPattern = z
  .string()
  .regex(/^[A-Za-z0-9@#$*?]{1,8}$/, 'Give up to 8 characters; * and ? are wildcards.');

const attributes = z
  .record(z.string().regex(/^[a-z][A-Za-z0-9]*$/, 'Give a name such as formType.'), z.string())
  .default({})
  .describe('Spool attributes for everything that arrives this way, unless the spool brings its own.');

const lpd = z
  .strictObject({
    port: z.int().min(0).max(65_535).default(515).describe('The TCP port. Hosts print to 515.'),
    listen: z
      .string()
      .refine((text) => ipAddress.safeParse(text).success, 'Give an IP address of this machine, or 0.0.0.0.')
      .optional()
      .describe('The address to listen on. Default: every address, or loopback if only loopback is allowed.'),
    allow: z
      .array(address)
      .min(1)
      .default(['127.0.0.0/8', '::1'])
      .describe('The addresses and CIDR ranges that may print. Default: this machine only.'),
    queues: z.array(name).min(1).optional().describe('The queue names to accept, in any case. Default: all.'),
    maxMegabytes: z.number().positive().default(5120).describe('The largest print job.'),
    idleSeconds: seconds.default(300).describe('How long a sender may stay silent.'),
    maxConnections: z.int().positive().default(32).describe('How many senders may be connected at once.'),
    attributes,
  })
  .describe('An LPD print server, for IBM i remote output queues and z/OS LPR.');

const folder = z
  .strictObject({
    path: name.describe('The folder to watch, relative to the config folder.'),
    include: z
      .array(name)
      .min(1)
      .default(['*'])
      .describe('File names to take, in any case. * and ? are wildcards.'),
    exclude: z
      .array(name)
      .default([
        '*.tmp',
        '*.part',
        '*.filepart',
        '*.partial',
        '*.crdownload',
        '~*',
        'Thumbs.db',
        'desktop.ini',
      ])
      .describe('File names to leave alone. Default: the names of unfinished transfers.'),
    settleSeconds: seconds.default(10).describe('How long a file must stay unchanged to count as complete.'),
    companion: z
      .enum(['optional', 'required'])
      .default('optional')
      .describe('Whether a file waits for NAME.attributes, which holds its attributes as NAME=VALUE lines.'),
    done: name.optional().describe('Where files go once they are stored. Default: done, inside the folder.'),
    failed: name.optional().describe('Where refused files go. Default: failed, inside the folder.'),
    attributes,
  })
  .describe('A folder that hosts copy spool files into.');

const zosmf = z
  .strictObject({
    url: z.url({ protocol: /^https?$/ }).describe('The z/OSMF server, such as https://mvs.example:10443.'),
    user: name.describe('The user id to log in with.'),
    passwordSecret: z
      .string()
      .regex(SECRET_NAME, 'Give the name of a secret, not the password.')
      .describe('The name of the secret that holds the password.'),
    caFile: name.optional().describe("A PEM file with the authority that signed the server's certificate."),
    owner: jesPattern.optional().describe('Whose jobs to take. * and ? are wildcards. Default: the user.'),
    jobName: jesPattern.default('*').describe('The job names to take. * and ? are wildcards.'),
    classes: z.array(name).min(1).optional().describe('The job classes to take. Default: all.'),
    outputClasses: z.array(name).min(1).optional().describe('The SYSOUT classes to take. Default: all.'),
    ddNames: z.array(jesPattern).min(1).optional().describe('The DD names to take. Default: all.'),
    fromId: jobId.optional().describe('The lowest job id to take.'),
    toId: jobId.optional().describe('The highest job id to take.'),
    dataSetHeadings: z
      .boolean()
      .optional()
      .describe('Put a line with its DD name and step above each data set of a joined job.'),
    spoolPer: z
      .enum(['job', 'dataset'])
      .default('job')
      .describe("Whether a job's output makes one spool, or one for each data set."),
    encoding: z
      .string()
      .regex(/^IBM-\d{3,4}$/, 'Give a code page such as IBM-273.')
      .optional()
      .describe('The code page that z/OSMF converts the output from. Default: IBM-1047.'),
    pollSeconds: seconds.default(60).describe('How often to look for finished jobs.'),
    attributes,
  })
  .describe('Collects the output of finished jobs from JES, through z/OSMF.');

export const intakeSettingsSchema = z
  .strictObject({
    lpd: lpd.optional(),
    folders: z.array(folder).optional().describe('Folders to watch.'),
    zosmf: z.array(zosmf).optional().describe('z/OSMF servers to collect from.'),
  })
  .describe('The ways that spool comes in, under "fanfold serve" and "fanfold gateway".');

export type IntakeSettings = z.infer<typeof intakeSettingsSchema>;
export type LpdSettings = z.infer<typeof lpd>;
export type FolderSettings = z.infer<typeof folder>;
export type ZosmfSettings = z.infer<typeof zosmf>;
