import { installLocalStack } from './install-localstack.ts';
import { reportFailure } from './report-failure.ts';

await reportFailure(async () => {
  await installLocalStack();
});
