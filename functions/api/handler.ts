import { fileURLToPath } from 'node:url';
import { Logger } from '@aws-lambda-powertools/logger';
import { Hono } from 'hono';
import { handle, type LambdaEvent } from 'hono/aws-lambda';
import { AwsHome } from '../../shared/ports/aws/aws-home.ts';
import { S3Signer } from '../../shared/ports/aws/s3-signer.ts';
import { loggableFault } from '../lambda/loggable-fault.ts';
import { createApi } from './create-api.ts';
import { withCookiesAsHeaders, withForwardedProtocol } from './localstack-url.ts';

const logger = new Logger();
const app = createApi({
  home: new AwsHome(process.env),
  signer: new S3Signer(process.env.FANFOLD_BUCKET ?? ''),
  consoleFolder: fileURLToPath(new URL('console', import.meta.url)),
  hostNames: 'any',
  onFault: (fault, requestId) => logger.error('request failed', { requestId, fault: loggableFault(fault) }),
});

// A stored text may be in any encoding, so only our own JSON travels as text.
const options = { isContentTypeBinary: (type: string): boolean => !type.startsWith('application/json') };
const onAws = handle(app, options);
const overHttp = handle(
  new Hono().all('*', ({ req }) => app.fetch(withForwardedProtocol(req.raw))),
  options,
);

/** Only LocalStack gives its functions this variable, so on AWS no header can make the API drop `Secure`. */
export const handler: (event: LambdaEvent) => Promise<object> = process.env.LOCALSTACK_HOSTNAME
  ? async (event) => withCookiesAsHeaders(await overHttp(event))
  : onAws;
