import type { Wire } from '@zynqsim/board';
import type { Module, Pin } from '../design/design.js';
import type { BoardDraft } from './draft.js';

/** A DMA's pace is set by its data path, and any other block's by its register or stream interface. */
const MAIN_CLOCKS = [/^m_axi(_mm2s|_s2mm)?_aclk$/i, /^s\d*_axi\w*_aclk$/i, /aclk$/i, /./];

function mainClockOf({ pins }: Module): Pin | undefined {
  const clocks = [...pins.values()].filter(
    ({ role, direction, net }) => role === 'clock' && direction === 'in' && net,
  );
  return MAIN_CLOCKS.map((pattern) => clocks.find(({ name }) => pattern.test(name))).find((pin) => pin);
}

/** A fabric clock stays a wire, so that firmware which reprograms it changes the block's pace. */
function sourceOf({ ps, nets }: BoardDraft, pin: Pin | undefined): Wire | undefined {
  if (!pin?.net) return undefined;
  const fabric = ps.fabricClocks.findIndex((clock) => clock?.net === pin.net);
  if (fabric >= 0 && ps.clocks.fclk[fabric]) return `slcr.fclk[${fabric}]`;
  const hz = Math.round(pin.hz ?? nets.driverOf(pin)?.hz ?? 0);
  return hz > 0 && hz < 2 ** 32 ? hz : undefined;
}

export function wireClocks(draft: BoardDraft): void {
  for (const [module, { ports, connect }] of draft.byModule) {
    if (module === draft.design.outside) continue;
    const inputs = ports
      ? [...ports.values()].filter(({ kind }) => kind === 'clock input').map(({ name }) => name)
      : ['clock'];
    for (const name of inputs) {
      const source = sourceOf(
        draft,
        name === 'clock' ? mainClockOf(module) : module.pins.get(name.toLowerCase()),
      );
      if (source !== undefined) connect.set(name, source);
    }
  }
}
