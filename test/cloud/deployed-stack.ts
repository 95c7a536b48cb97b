import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { emulatorVariables } from '../../localstack/emulator-environment.ts';
import { readMail } from '../../localstack/mail-folder.ts';
import { AwsHome } from '../../shared/ports/aws/aws-home.ts';
import { readStackSettings } from '../../shared/ports/aws/read-stack-settings.ts';
import { fanfold } from '../support/fanfold.ts';

// Importing this file points the test's AWS clients, and the commands that it runs, at the emulator.
export const deployment = inject('deployment');
Object.assign(process.env, emulatorVariables(deployment.endpoint));

export const settings = await readStackSettings(deployment.stack);
export const home = new AwsHome(settings);

/** Runs the command with `--stack`. */
export const onStack = (...args: string[]) => fanfold([...args, '--stack', deployment.stack]);

/** Every message that SES has sent in this run, other tests' too, oldest first. */
export const sentMail = () => readMail(join(deployment.folder, 'mail'));

/** What the emulator and the functions have written so far. */
export const emulatorLog = () => readFileSync(join(deployment.folder, 'emulator.log'), 'utf8');
