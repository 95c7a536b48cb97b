// Loads the package in the folder that it is given. Prints the values that each entry point exports, and the
// context keys that the app in cdk.json asks for.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const [root, ...entries] = process.argv.slice(2);
const require = createRequire(join(root, 'package.json'));

const exported = {};
for (const entry of entries)
  exported[entry] = Object.keys(await import(pathToFileURL(require.resolve(entry)).href));

const context = new Set();
const { prototype } = require('constructs').Node;
const { tryGetContext } = prototype;
prototype.tryGetContext = function (key) {
  // The CDK asks for keys of its own.
  const caller = new Error().stack.split('\n')[2];
  if (caller.includes(pathToFileURL(join(root, 'dist')).href)) context.add(key);
  return tryGetContext.call(this, key);
};
await import(pathToFileURL(join(root, require('./cdk.json').app.split(' ').at(-1))).href);

console.log(JSON.stringify({ exported, context: [...context] }));
