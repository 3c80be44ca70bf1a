import { PS_DRIVERS } from '../drivers/lookup.js';
import type { PsDriver, PsParameters } from '../drivers/ps-driver.js';
import { type Module, numberOf, parseNumber } from './design.js';

/** What a peripheral's driver is told, under the names of the classic xparameters.h. */
export type PeripheralFacts = Readonly<Record<string, number>>;

type Facts = Record<string, number | undefined>;

function known(facts: Facts): PeripheralFacts {
  return Object.fromEntries(
    Object.entries(facts).filter((fact): fact is [string, number] => Number.isSafeInteger(fact[1])),
  );
}

/** The frequency that Vivado achieved for a clock, or else the one asked for, in Hz. */
export function megahertz(ps: Module, clock: string): number | undefined {
  const mhz =
    numberOf(ps, `PCW_ACT_${clock}_PERIPHERAL_FREQMHZ`) ?? numberOf(ps, `PCW_${clock}_PERIPHERAL_FREQMHZ`);
  return mhz !== undefined && mhz > 0 ? Math.round(mhz * 1e6) : undefined;
}

export function hasSlowRatio(ps: Module): boolean {
  return ps.parameters.get('PCW_APU_CLK_RATIO_ENABLE') === '4:2:1';
}

/** CPU_1x, to the precision that Vivado gives it: megahertz in a 32-bit float. */
export function cpu1xOf(cpuHz: number, slowRatio: boolean): number {
  return Math.round(Math.fround(cpuHz / (slowRatio ? 4e6 : 6e6)) * 1e6);
}

/** The NAND interface of the static memory controller. The board keeps its clock, though no header has it. */
const NAND: PsDriver = {
  classic: 'XNANDPS',
  units: [{ device: 'nand', vivado: 'NAND', classic: 'PS7_NAND_0' }],
  fromExport: (ps) => ({ NAND_CLK_FREQ_HZ: ps.frequency('SMC') }),
  stated2014: /^NAND_CLK_FREQ_HZ$/,
};

/** The devices that a design can leave out, by their names in the preset. */
const OPTIONAL_UNITS = [...PS_DRIVERS, NAND]
  .flatMap((driver) => driver.units.map((unit, index) => ({ ...unit, driver, index })))
  .filter(({ vivado }) => vivado !== undefined)
  .sort((a, b) => (a.device < b.device ? -1 : 1));

/** The enabled peripherals of a processing_system7 module. */
export function peripheralsOf(module: Module): Map<string, PeripheralFacts> {
  const cpuHz = megahertz(module, 'APU');
  const ps: PsParameters = {
    number: (name) => numberOf(module, `PCW_${name}`),
    text: (name) => module.parameters.get(`PCW_${name}`),
    frequency: (clock) => megahertz(module, clock),
    cpu1xHz: cpuHz && cpu1xOf(cpuHz, hasSlowRatio(module)),
  };
  return new Map(
    OPTIONAL_UNITS.filter(
      ({ driver, vivado }) =>
        driver.isEnabled?.(ps) ?? ps.number(`${vivado}_PERIPHERAL_ENABLE`) ?? ps.number(`EN_${vivado}`),
    ).map(({ device, driver, index }) => [device, known(driver.fromExport?.(ps, index) ?? {})]),
  );
}

/** The same for the 2014 format, which has a module for each and states the driver's parameters outright. */
export function peripheralsOf2014(modules: readonly Module[]): Map<string, PeripheralFacts> {
  const found = new Map<string, PeripheralFacts>();
  for (const { device, classic, driver } of OPTIONAL_UNITS) {
    const module = modules.find(({ name }) => name.toUpperCase() === classic);
    if (!module) continue;
    const facts = [...module.parameters]
      .filter(([key]) => key.startsWith('C_') && driver.stated2014?.test(key.slice(2)))
      .map(([key, value]) => [key.slice(2), parseNumber(value)]);
    found.set(device, known(Object.fromEntries(facts)));
  }
  return found;
}
