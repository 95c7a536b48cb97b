import { LocalLoop } from './local-loop.ts';
import { consoleUrl } from './localstack-settings.ts';
import { STACK } from './places.ts';
import { reportFailure } from './report-failure.ts';

await reportFailure(async () => {
  const loop = await LocalLoop.start();
  await loop.deploy();
  await loop.sendExample();
  console.log(`
${loop.emulator.name} keeps running until "npm run local:down". To work with it:
  unset AWS_PROFILE AWS_SESSION_TOKEN
  export AWS_ENDPOINT_URL=${loop.endpoint} AWS_REGION=us-east-1 AWS_DEFAULT_REGION=us-east-1
  export AWS_ACCESS_KEY_ID=test AWS_SECRET_ACCESS_KEY=test AWS_EC2_METADATA_DISABLED=true
  alias aws='aws --endpoint-url ${loop.endpoint}'
  npx fanfold status --stack ${STACK}`);
  if (loop.emulator.name === 'MiniStack') return;
  console.log(`
The console is at ${consoleUrl(loop.emulator.port)}. For a token to sign in with:
  npx fanfold token create me --role administrator --stack ${STACK}`);
});
