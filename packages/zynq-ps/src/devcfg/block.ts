import { defineBlock, encodeFields, type Field, type Model } from '@zynqsim/core-bus';
import { unansweredTarget } from '../pl-access.js';
import { ConfigurationLogic } from './configuration-logic.js';
import { type DevcfgContext, devcfgConfig, devcfgPorts } from './context.js';
import { devcfgDiagnostics } from './diagnostics.js';
import { ConfigurationDma } from './dma.js';
import { devcfgRegisters } from './registers.js';

const { CTRL, LOCK, INT_STS, INT_MASK, STATUS, DMA_DEST_LEN } = devcfgRegisters;

const LOCKED_FIELDS = [
  [LOCK.AES_FUSE_LOCK, CTRL.PCFG_AES_FUSE],
  [LOCK.AES_EN_LOCK, CTRL.PCFG_AES_EN],
  [LOCK.SEU_LOCK, CTRL.SEU_EN],
  [LOCK.DBG_LOCK, CTRL.DEBUG],
] as const;

function createDevcfg(context: DevcfgContext): Model {
  const { ports } = context;
  const bank = context.registers(devcfgRegisters);
  const updateInterrupt = (): void => ports.irq.set((bank.value(INT_STS) & ~bank.value(INT_MASK)) !== 0);
  const raise = (event: Field<'devcfg', unknown>): void => {
    bank.set(event, 1);
    updateInterrupt();
  };
  const logic = new ConfigurationLogic(context, {
    init: (level) => raise(level ? INT_STS.PCFG_INIT_PE_INT : INT_STS.PCFG_INIT_NE_INT),
    done(level): void {
      context.probes.remap.emit();
      if (!level) return;
      context.event('boot', 'PL configured');
      raise(INT_STS.PCFG_DONE_INT);
    },
  });
  const dma = new ConfigurationDma(context, bank, logic, raise);
  bank.onWrite(CTRL, (written, previous) => {
    for (const [lock, field] of LOCKED_FIELDS) if (bank.isSet(lock)) bank.set(field, field.of(previous));
    if (CTRL.PCFG_PROG_B.of(written ^ previous)) logic.setProgB(bank.isSet(CTRL.PCFG_PROG_B));
    dma.resume();
  });
  bank.onWrite(INT_STS, updateInterrupt).onWrite(INT_MASK, updateInterrupt);
  bank.onWrite(DMA_DEST_LEN, () => dma.submit());
  bank.compute(STATUS, () =>
    encodeFields(
      STATUS,
      { DMA_CMD_Q_F: dma.full, DMA_CMD_Q_E: dma.queued === 0, PCFG_INIT: logic.init },
      bank.value(STATUS),
    ),
  );
  ports.clock.clock.onChange(() => dma.resume());
  ports.registers.serve(bank);
  ports.plGate.serve(({ block }) =>
    logic.done
      ? undefined
      : unansweredTarget(
          `${block} is in the PL, which holds no bitstream`,
          'Put the bitstream in the boot image before the application, or load it through devcfg and wait for DONE.',
        ),
  );
  return {
    preconfigure(): void {
      if (context.config.preloaded) logic.finishStartUp();
    },
    review(): void {
      dma.review();
      if (dma.queued === 0) logic.review();
    },
  };
}

export const devcfgBlock = defineBlock({
  type: 'ps7_dev_cfg',
  summary: 'The device configuration interface: its DMA, the bitstream hand-shake and MULTIBOOT_ADDR.',
  config: devcfgConfig,
  ports: () => devcfgPorts,
  registers: [devcfgRegisters],
  diagnostics: [devcfgDiagnostics],
  create: createDevcfg,
});
