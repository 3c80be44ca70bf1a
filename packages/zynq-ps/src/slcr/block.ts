import { defineBlock, encodeFields, hex, type Model, slotName } from '@zynqsim/core-bus';
import { ClockTree } from './clock-tree.js';
import { ID_CODES, type SlcrBank, type SlcrContext, slcrConfig, slcrPorts } from './config.js';
import { slcrDiagnostics } from './diagnostics.js';
import { LEVEL_SHIFTERS_ON, serveGates } from './gates.js';
import { LOCK_KEY, slcrRegisters, UNLOCK_KEY } from './registers.js';
import { ResetTree } from './reset-tree.js';

const { SLCR_LOCK, SLCR_UNLOCK, SLCR_LOCKSTA, BOOT_MODE, PSS_IDCODE, OCM_CFG, FPGA_RST_CTRL } = slcrRegisters;
const { LVL_SHFTR_EN, DCI_CLK_CTRL, DDRIOB_DCI_CTRL, DDRIOB_DCI_STATUS } = slcrRegisters;

/** Production silicon. */
const REVISION = 0x2000_0000;

function protectWithLock({ report }: SlcrContext, bank: SlcrBank): void {
  bank.onWrite(SLCR_LOCK, (written) => {
    if (SLCR_LOCK.LOCK_KEY.of(written) === LOCK_KEY) bank.set(SLCR_LOCKSTA.LOCK_STATUS, 1);
  });
  bank.onWrite(SLCR_UNLOCK, (written) => {
    if (SLCR_UNLOCK.UNLOCK_KEY.of(written) === UNLOCK_KEY) bank.set(SLCR_LOCKSTA.LOCK_STATUS, 0);
  });
  for (const info of slcrRegisters.info.registers) {
    if (info === SLCR_LOCK.info || info === SLCR_UNLOCK.info) continue;
    bank.guard({ info }, (written, index) => {
      if (!bank.isSet(SLCR_LOCKSTA.LOCK_STATUS)) return true;
      // Losing a write that would have changed nothing does no harm.
      if (written === bank.value({ info }, index)) return false;
      const name = slotName({ register: info, index });
      report(slcrDiagnostics['slcr-locked'], `The write of ${hex(written)} to ${name} was ignored.`, {
        key: name,
      });
      return false;
    });
  }
}

function createSlcr(context: SlcrContext): Model {
  const { config, ports } = context;
  const bank = context.registers(slcrRegisters);
  const clocks = new ClockTree(context, bank);
  const resets = new ResetTree(context, bank);
  protectWithLock(context, bank);
  serveGates(context, bank);
  bank.compute(BOOT_MODE, () => encodeFields(BOOT_MODE, { BOOT_MODE: config.bootMode }));
  bank.compute(PSS_IDCODE, () => REVISION | ID_CODES[config.device ?? '7z020']);
  bank.compute(DDRIOB_DCI_STATUS, () => {
    const done = bank.isSet(DDRIOB_DCI_CTRL.ENABLE) && bank.isSet(DCI_CLK_CTRL.CLKACT);
    return encodeFields(DDRIOB_DCI_STATUS, { DONE: done, LOCK: done });
  });
  bank.onWrite(OCM_CFG, () => ports.ocmHigh.set(bank.get(OCM_CFG.RAM_HI)));
  ports.registers.serve(bank);
  return {
    reset(kind): void {
      ports.idCode.set(config.device === undefined ? 0 : ID_CODES[config.device]);
      clocks.drive();
      resets.afterReset(kind);
    },
    preconfigure(): void {
      bank.store(LVL_SHFTR_EN, LEVEL_SHIFTERS_ON);
      clocks.preconfigure();
      bank.set(DDRIOB_DCI_CTRL.ENABLE, 1);
      bank.store(FPGA_RST_CTRL, 0);
      resets.drive();
    },
  };
}

export const slcrBlock = defineBlock({
  type: 'ps7_slcr',
  summary:
    'The system-level control registers: PLLs and clock dividers, resets, boot straps and the OCM mapping.',
  config: slcrConfig,
  ports: () => slcrPorts,
  registers: [slcrRegisters],
  diagnostics: [slcrDiagnostics],
  create: createSlcr,
});
