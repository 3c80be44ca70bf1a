import { type Check, InputError, type System, suggest } from '@zynqsim/core-bus';
import { firmwareChecks } from '@zynqsim/firmware-checks';

function checkNamed(name: string): Check {
  const found = firmwareChecks.find((check) => check.name === name);
  if (found) return found;
  const names = firmwareChecks.map((check) => check.name);
  throw new InputError(`there is no check named "${name}".${suggest(name, names)}`);
}

/** Turns checks on and off by name. The others stay as they are. */
export function chooseChecks(system: System, choices: Readonly<Record<string, boolean | undefined>>): void {
  for (const [name, on] of Object.entries(choices)) {
    const check = checkNamed(name);
    if (on) system.checks.turnOn(check);
    else if (on === false) system.checks.turnOff(name);
  }
}
