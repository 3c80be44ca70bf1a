import { type Board, type ComposeOptions, Machine } from '@zynqsim/board';
import { InputError, locateErrors, type SerialPort } from '@zynqsim/core-bus';
import { type ElfFile, parseElf } from '@zynqsim/core-bus/elf';
import { loadElf } from '@zynqsim/cortex-a9';
import type { SpiFlashModel } from '@zynqsim/flash-models';
import type { ImportWarning } from '@zynqsim/vivado';
import { checkNameOrBytes, readElf } from '../files/inputs.js';
import type { Host } from '../host.js';
import { BootFlash } from './boot-flash.js';
import type { MachineOptions } from './create-machine.js';
import { MachineFiles } from './host-files.js';
import { instanceOnSelect } from './qspi-layer.js';

/** A Zynq board: a machine that also knows its boot flash and how to load firmware. */
export class ZynqMachine extends Machine {
  private readonly files: MachineFiles;
  private downloaded: ElfFile | undefined = undefined;

  /** Use `createMachine`. */
  constructor(
    private readonly host: Host,
    board: Board,
    parts: Pick<ComposeOptions, 'blocks' | 'models'>,
    readonly options: MachineOptions,
    /** What `import` says about the export that the board is or extends. */
    readonly importWarnings: readonly ImportWarning[] = [],
  ) {
    const files = new MachineFiles(host);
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
    return new BootFlash(this.host, chips, qspi);
  }

  /** As a JTAG download does: sets up clocks, DDR and UART, loads the ELF, and points core 0 at its entry. */
  loadElf(elf: string | Uint8Array): void {
    checkNameOrBytes(elf, 'the ELF');
    const [file, bytes] = typeof elf === 'string' ? [elf, readElf(this.host, elf)] : ['firmware', elf];
    const parsed = parseElf(bytes, file);
    locateErrors({ file }, () => this.download(parsed));
  }

  /** Downloads the last ELF again, as one would after a reset. A board strapped to boot from flash is left to do so. */
  restart(): void {
    const { bootMode = 'jtag' } = this.board.description.instances.slcr?.parameters ?? {};
    if (this.downloaded && bootMode === 'jtag') this.download(this.downloaded);
  }

  /** Finishes the files that the board's blocks write. */
  close(): void {
    this.files.commit();
  }

  private download(elf: ElfFile): void {
    this.system.preconfigure();
    this.system.symbols.clear();
    loadElf(this.system, elf);
    this.downloaded = elf;
  }
}
