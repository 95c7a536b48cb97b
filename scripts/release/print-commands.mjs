// Starts the built command that it is given, and prints its command tree in place of parsing anything.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/** @typedef {import('./shape.ts').Members} Members */

const [main] = process.argv.splice(2);
const { Command } = createRequire(main)('commander');

/** @param {{ argChoices?: string[] }} input @returns {string[]} */
const valuesOf = ({ argChoices }) => argChoices?.map((choice) => `string=${choice}`) ?? ['string'];

/** @param {import('commander').Command} command @returns {Members} */
function membersOf(command) {
  const members = {};
  for (const [index, argument] of command.registeredArguments.entries()) {
    const forms = [...valuesOf(argument), ...(argument.variadic ? ['several'] : [])];
    members[`argument ${index + 1}${argument.required ? '!' : ''}`] = forms;
  }
  for (const option of command.options) {
    const forms = [
      ...(option.required || option.optional ? valuesOf(option) : []),
      ...(option.required ? [] : ['alone']),
      ...(option.variadic ? ['several'] : []),
    ];
    const [flag, short] = [option.long, option.short].filter(Boolean);
    members[option.mandatory && option.defaultValue === undefined ? `${flag}!` : flag] = forms;
    if (short) members[short] = forms;
  }
  for (const below of command.commands) {
    for (const name of [below.name(), ...below.aliases()]) members[name] = membersOf(below);
  }
  if (command._defaultCommandName) members['default command'] = `string=${command._defaultCommandName}`;
  return members;
}

Command.prototype.parseAsync = async function () {
  console.log(JSON.stringify(membersOf(this)));
};
await import(pathToFileURL(main).href);
