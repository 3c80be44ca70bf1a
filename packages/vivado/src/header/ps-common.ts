import { baseOf, type PsDriver, type PsUnit, type Settings } from '../drivers/ps-driver.js';
import { type BoardFacts, numberFrom } from './board-facts.js';

const MIB = 2 ** 20;

export const GIC_DISTRIBUTOR: number = baseOf('gic', 'distributor');
export const GIC_CPU_INTERFACE: number = baseOf('gic', 'cpuInterface');
export const QSPI_LINEAR: number = baseOf('qspi', 'linear');

/** The blocks that have no driver: their classic name, base and size, and their other name in the device-tree flow. */
export const PS_BLOCKS: readonly (readonly [name: string, base: number, size: number, sdt?: string])[] = [
  ...[0, 1, 2, 3].map((port) => [`PS7_AFI_${port}`, baseOf('axi_hp') + 0x1000 * port, 0x1000] as const),
  ['PS7_DDRC_0', baseOf('ddr'), 0x1000, 'MC'],
  ['PS7_GPV_0', baseOf('interconnect'), 0x10_0000],
  ['PS7_IOP_BUS_CONFIG_0', baseOf('iop_security'), 0x1000],
  ['PS7_OCMC_0', baseOf('ocm'), 0x1000],
  ['PS7_PL310_0', baseOf('l2'), 0x1000, 'L2'],
  ['PS7_PMU_0', baseOf('coresight') + 0x9_1000, 0x1000],
  // The vendor's high address is that of the last word.
  ['PS7_SCUC_0', baseOf('scu'), 0xfd],
  ['PS7_SLCR_0', baseOf('slcr'), 0x1000, 'SLCR'],
];

export interface EnabledUnit extends PsUnit {
  /** Among all the driver's units. */
  readonly index: number;
  readonly base: number;
  readonly size: number;
  readonly settings: Settings;
}

export function enabledUnits(facts: BoardFacts, driver: PsDriver): EnabledUnit[] {
  return driver.units.flatMap((unit, index) => {
    const stated = unit.vivado === undefined ? {} : facts.peripherals.get(unit.device);
    if (!stated) return [];
    const settings = new Map([...(driver.defaults?.(facts) ?? []), ...Object.entries(stated)]);
    return [{ ...unit, index, base: baseOf(unit.device, unit.port), size: driver.size ?? 0x1000, settings }];
  });
}

/** The part of DDR that the BSP uses: all but the first megabyte, where on-chip memory may lie. */
export function ddrRange(facts: BoardFacts): { base: number; size: number } | undefined {
  const base = numberFrom(facts.board.origin.ddrBase) ?? baseOf('ddr', 'memory');
  const size = (facts.parameter('ddr', 'size') ?? 0) - base;
  return size > 0 ? { base, size } : undefined;
}

export function linearFlashSize({ board, peripherals }: BoardFacts): number | undefined {
  if (!peripherals.has('qspi')) return undefined;
  return board.qspi === 'single' ? 16 * MIB : 32 * MIB;
}
