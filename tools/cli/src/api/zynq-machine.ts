import { type Board, type ComposeOptions, Machine } from '@zynqsim/board';
import type { SerialPort } from '@zynqsim/core-bus';
import type { MachineOptions } from './create-machine.js';
import { MachineFiles } from './host-files.js';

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
