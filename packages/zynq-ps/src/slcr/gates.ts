import { type BusTarget, hex, type NamedTarget, slotName } from '@zynqsim/core-bus';
import { unansweredTarget } from '../pl-access.js';
import type { SlcrBank, SlcrContext } from './config.js';
import { slcrDiagnostics } from './diagnostics.js';
import { PERIPHERALS } from './peripherals.js';
import { slcrRegisters } from './registers.js';

const { LVL_SHFTR_EN } = slcrRegisters;

export const LEVEL_SHIFTERS_ON: number = 0xf;

/** A peripheral with no bus clock reads 0 and ignores writes. */
function unclockedTarget(
  { report }: SlcrContext,
  { block, target }: NamedTarget,
  bit: string,
  quiet: readonly number[],
): BusTarget {
  const explain = (offset: number, outcome: string): number => {
    const cause = (): string => {
      const slot = target.registerAt?.(offset);
      const place = slot ? `${block}.${slotName(slot)}` : `${block} at offset ${hex(offset, 3)}`;
      return `${place} ${outcome}: its bus clock is off, since APER_CLK_CTRL.${bit} is 0.`;
    };
    if (!quiet.includes(offset)) report(slcrDiagnostics['slcr-bus-clock-off'], cause, { key: block });
    return 0;
  };
  return {
    read: (offset) => explain(offset, 'read as 0'),
    write: (offset) => void explain(offset, 'ignored a write'),
    peek: () => 0,
    registerAt: (offset) => target.registerAt?.(offset),
  };
}

function inFrontOfPl({ ports }: SlcrContext, bank: SlcrBank, block: string): BusTarget | undefined {
  const shifters = bank.value(LVL_SHFTR_EN) & LEVEL_SHIFTERS_ON;
  if (shifters !== LEVEL_SHIFTERS_ON)
    return unansweredTarget(
      `${block} is in the PL, and the level shifters to it are off (LVL_SHFTR_EN is ${hex(shifters, 1)})`,
      'Call ps7_post_config once the PL is configured, or write 0xF to LVL_SHFTR_EN (0xF8000900).',
    );
  const stopped = ports.fclk.findIndex(
    ({ hz, peers }) => hz === 0 && peers.some(({ path }) => path === `${block}.clock`),
  );
  if (stopped < 0) return undefined;
  return unansweredTarget(
    `${block} runs on FCLK${stopped}, which is stopped`,
    `Start FCLK${stopped} first: FPGA${stopped}_THR_CNT must be 0, and its PLL locked or bypassed.`,
  );
}

/** Each peripheral's bus clock (UG585 table 25-2), and the way into the PL (2.7.1). The clock tree tells of its changes. */
export function serveGates(context: SlcrContext, bank: SlcrBank): void {
  const { ports, probes } = context;
  for (const [name, { gates, setByInit = [] }] of PERIPHERALS)
    for (const [unit, port] of [ports[`${name}Gate`]].flat().entries())
      port.serve((behind) =>
        bank.isSet(gates[unit]) ? undefined : unclockedTarget(context, behind, gates[unit].name, setByInit),
      );
  ports.plGate.serve(({ block }) => inFrontOfPl(context, bank, block));
  bank.onWrite(LVL_SHFTR_EN, () => probes.remap.emit());
}
