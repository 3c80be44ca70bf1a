import type { Field, OutputPort, ResetKind } from '@zynqsim/core-bus';
import type { SlcrBank, SlcrContext } from './config.js';
import { PERIPHERALS } from './peripherals.js';
import { slcrRegisters } from './registers.js';

const { PSS_RST_CTRL, DDR_RST_CTRL, FPGA_RST_CTRL, A9_CPU_RST_CTRL, RS_AWDT_CTRL, REBOOT_STATUS } =
  slcrRegisters;

function driveBits(outputs: readonly OutputPort[], bits: number): void {
  for (const [index, output] of outputs.entries()) output.set((bits >>> index) & 1);
}

/** Block, core and system resets, and the record of what caused them (UG585 chapter 26). */
export class ResetTree {
  /** `explained`: the reset on its way has its cause in REBOOT_STATUS. Any other comes from the pin. */
  private readonly state: { explained: boolean };

  constructor(
    private readonly context: SlcrContext,
    private readonly bank: SlcrBank,
  ) {
    this.state = context.state('reset', { explained: false }, 'reset');
    const blocks = PERIPHERALS.map(([, { reset }]) => reset);
    for (const register of [...blocks, DDR_RST_CTRL, FPGA_RST_CTRL, A9_CPU_RST_CTRL])
      bank.onWrite(register, () => this.drive());
    bank.onWrite(PSS_RST_CTRL, (written) => {
      if (PSS_RST_CTRL.SOFT_RST.of(written))
        this.resetSystem(REBOOT_STATUS.SLC_RST, 'the firmware wrote PSS_RST_CTRL');
    });
    context.ports.systemWatchdogReset.onChange((level) => {
      if (level) this.resetSystem(REBOOT_STATUS.SWDT_RST, 'the system watchdog expired');
    });
    for (const [core, input] of context.ports.cpuWatchdogReset.entries()) {
      input.onChange((level) => {
        if (level) this.watchdogExpired(core);
      });
    }
  }

  afterReset(kind: ResetKind): void {
    if (kind === 'system') {
      if (!this.state.explained) this.bank.set(REBOOT_STATUS.SRST_B, 1);
      this.context.ports.resetOut.pulse();
    }
    this.state.explained = false;
    this.drive();
  }

  drive(): void {
    const { bank } = this;
    const { ports } = this.context;
    ports.ddrReset.set(bank.get(DDR_RST_CTRL.DDR_RST));
    for (const [name, { reset }] of PERIPHERALS) {
      const held = reset.info.fields.reduce((units, field) => units | field.of(bank.value(reset)), 0);
      driveBits([ports[`${name}Reset`]].flat(), held);
    }
    driveBits(ports.fclkReset, bank.get(FPGA_RST_CTRL.FPGA_OUT_RST));
    ports.cpuPeripheralReset.set(bank.get(A9_CPU_RST_CTRL.PERI_RST));
    driveBits(ports.coreClockStop, bank.get(A9_CPU_RST_CTRL.A9_CLKSTOP));
    driveBits(ports.coreReset, bank.get(A9_CPU_RST_CTRL.A9_RST));
  }

  private watchdogExpired(core: number): void {
    const cause = core === 0 ? REBOOT_STATUS.AWDT0_RST : REBOOT_STATUS.AWDT1_RST;
    if (((this.bank.get(RS_AWDT_CTRL.CTRL) >>> core) & 1) === 0) {
      this.resetSystem(cause, `the watchdog of CPU${core} expired`);
      return;
    }
    this.bank.set(cause, 1);
    this.context.ports.coreReset[core].set(1);
    this.drive();
  }

  private resetSystem(cause: Field<'slcr', unknown>, description: string): void {
    this.bank.set(cause, 1);
    this.state.explained = true;
    this.context.requestSystemReset(description);
  }
}
