import { readFileSync } from 'node:fs';
import { parse } from 'yaml';

/** The first label of the console's name, which compose.yaml allows as an origin. */
export const CONSOLE_URL_ID = 'fanfold';

export function consoleUrl(port: number): string {
  return `http://${CONSOLE_URL_ID}.lambda-url.us-east-1.localhost:${port}/`;
}

/** The compose file's settings, so that LocalStack behaves the same with Docker and without. */
export function localStackSettings(port: number): Record<string, string> {
  const text = readFileSync(new URL('compose.yaml', import.meta.url), 'utf8');
  const { services } = parse(text.replace(/\$\{FANFOLD_LOCAL_PORT:-\d+\}/g, String(port)));
  // One without a value is passed on from the user's shell, and is for later images.
  const settings = Object.entries<string>(services.localstack.environment).filter(([, value]) => value);
  return Object.fromEntries(settings);
}
