// Lambda's Node runtime, as far as our functions use it. node_executor.py sends one invocation a line.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';

const { env } = process;
const [file, name] = env._HANDLER.split('.');
const path = ['.mjs', '.js', '.cjs'].map((extension) => resolve(file + extension)).find(existsSync);
console.log(`INIT_START ${env.AWS_LAMBDA_FUNCTION_NAME} on Node ${process.version}`);
const { [name]: handler } = await import(pathToFileURL(path ?? file));

/** @param {'result' | 'error'} outcome @param {unknown} value */
function answer(outcome, value) {
  process.stdout.write(`\n${env.LOCALSTACK_RUNTIME_ID} ${outcome} ${JSON.stringify(value ?? null)}\n`);
}

// The input ends when LocalStack does, however it ended.
const invocations = createInterface({ input: process.stdin }).on('close', () => process.exit());
for await (const line of invocations) {
  const invocation = JSON.parse(line);
  const deadline = Date.now() + env.AWS_LAMBDA_FUNCTION_TIMEOUT * 1000;
  const context = {
    awsRequestId: invocation['invoke-id'],
    invokedFunctionArn: invocation['invoked-function-arn'],
    functionName: env.AWS_LAMBDA_FUNCTION_NAME,
    functionVersion: env.AWS_LAMBDA_FUNCTION_VERSION,
    memoryLimitInMB: env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE,
    getRemainingTimeInMillis: () => deadline - Date.now(),
  };
  try {
    answer('result', await handler(JSON.parse(invocation.payload || '{}'), context));
  } catch (error) {
    console.error(error);
    answer('error', { errorType: error?.name, errorMessage: error?.message });
  }
}
