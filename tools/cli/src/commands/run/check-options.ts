import { InputError } from '@zynqsim/core-bus';
import { firmwareChecks } from '@zynqsim/firmware-checks';
import { type Command, Option } from 'commander';

export interface CheckOptions {
  readonly check?: readonly string[];
  readonly noCheck?: readonly string[];
}

function checkNames(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim().toLowerCase())];
}

export function addCheckOptions(command: Command): Command {
  const names = firmwareChecks.map(({ name }) => name).join(', ');
  const off = new Option('--no-check <names>', 'turn checks off').argParser(checkNames);
  // It takes names, so it is a flag of its own and not the negation of --check.
  off.negate = false;
  return command.option('--check <names>', `turn checks on, from: ${names}`, checkNames).addOption(off);
}

export function chosenChecks({ check = [], noCheck = [] }: CheckOptions): Record<string, boolean> {
  const both = check.find((name) => noCheck.includes(name));
  if (both !== undefined) throw new InputError(`"${both}" is given to both --check and --no-check.`);
  return Object.fromEntries([...check, ...noCheck].map((name) => [name, check.includes(name)]));
}
