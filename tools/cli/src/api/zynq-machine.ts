import { type Board, type ComposeOptions, Machine } from '@zynqsim/board';
import { InputError, type SerialPort } from '@zynqsim/core-bus';
import type { SpiFlashModel } from '@zynqsim/flash-models';
import { BootFlash } from './boot-flash.js';
import type { MachineOptions } from './create-machine.js';
import { MachineFiles } from './host-files.js';
import { instanceOnSelect } from './qspi-layer.js';

/** A Zynq board: a machine that also knows its boot flash and how to load firmware. */
export class ZynqMachine extends Machine {
  private readonly files: MachineFiles;

  /** Use `createMachine`. */
  constructor(
    board: Board,
    parts: Pick<ComposeOptions, 'blocks' | 'models'>,
    readonly options: MachineOptions,
  ) {
    const files = new MachineFiles();
    const { seed, skip, translate, semihosting } = options;
    super(board, { ...parts, seed, skip, translate, semihosting, files });
    this.files = files;
    const hostConsole = this.system.instances.get('cpu')?.allPorts.get('semihosting');
    if (hostConsole) this.console.attach(hostConsole as SerialPort);
  }

  /** The QSPI flash. Throws if the board names no part. */
  get flash(): BootFlash {
    const { qspi } = this.board.description;
    const chips = (qspi === 'single' ? [0] : [0, 1]).map((line) => {
      const name = instanceOnSelect(this.board, line);
      const { chip } = (name === undefined ? {} : this.system.instance(name).model) as Partial<SpiFlashModel>;
      if (chip) return chip;
      throw new InputError(
        `${this.board.description.name} does not say which QSPI flash it has. Name the part with --chip; \`zynqsim flash list\` shows them.`,
      );
    });
    return new BootFlash(chips, qspi);
  }

  /** As a JTAG download does: sets up clocks, DDR and UART, loads the ELF, and points core 0 at its entry. */
  loadElf(_elf: string | Uint8Array): void {
    throw new Error('The CPU has not landed yet.');
  }

  /** Downloads the last ELF again, as after a reset. Without one, the BootROM is left to start the board. */
  restart(): void {}

  /** Finishes the files that the board's blocks write. */
  close(): void {
    this.files.commit();
  }
}
