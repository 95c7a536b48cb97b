// Run as a program, since the loop takes its folder and its AWS settings from the environment.
import { LocalLoop } from '../../localstack/local-loop.ts';
import { STACK } from '../../localstack/places.ts';
import { runCommand } from '../../localstack/run-command.ts';

const loop = await LocalLoop.start();
await loop.sendExample();
const publishOwn = ['dist/cli/main.js', 'publish', '--config', 'examples/invoices', '--stack', STACK];
await runCommand(process.execPath, publishOwn, { env: process.env });
await loop.sendExample();
