import type { BoardJson } from '@zynqsim/board';
import type { BootRom } from '@zynqsim/boot-rom';
import { InputError } from '@zynqsim/core-bus';
import type { Host } from '../host.js';
import { openBoardAndExport } from '../machine/open-board.js';
import type { ZynqMachine } from '../machine/zynq-machine.js';

const DEVICES: Readonly<Record<string, string>> = { nor: 'NOR flash', nand: 'NAND flash', sd: 'an SD card' };

export function bootRomOf({ system, board }: ZynqMachine): BootRom {
  const instance = system.instances.get('boot_rom');
  if (!instance)
    throw new InputError(`${board.description.name} has no BootROM; extend a preset or an export.`);
  return instance.model as BootRom;
}

/** The commands boot from QSPI whatever the straps say, unless the board asks for a device that is not modelled. */
export async function refuseOtherBootDevices(host: Host, board: string | BoardJson): Promise<void> {
  const [opened] = await openBoardAndExport(host, board);
  const device = DEVICES[String(opened.description.instances.slcr?.parameters.bootMode)];
  if (device)
    throw opened.problem(
      ['instances', 'slcr', 'parameters', 'bootMode'],
      `booting from ${device} is not modelled; QSPI is.`,
    );
}
