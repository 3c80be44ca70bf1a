import type { InstanceJson } from '@zynqsim/board';
import type { BoardDraft } from './draft.js';

/** What the design changes in the preset's instances. */
export function presetOverrides(draft: BoardDraft): [string, InstanceJson][] {
  const { ps, gicConstants } = draft;
  const { fclk, ...clocks } = ps.clocks;
  const frequencies = { ...clocks, fclk: fclk.map((hz) => hz ?? 0) };
  const overrides: [string, InstanceJson][] = [
    ['slcr', { parameters: { inputHz: ps.inputHz, frequencies } }],
  ];
  if (ps.ddr)
    overrides.push(['ddr', { parameters: { size: `0x${(ps.ddr.high + 1).toString(16).toUpperCase()}` } }]);
  else draft.warn('no-ddr', undefined, 'The design has no DDR.');
  if (gicConstants.size > 0) overrides.push(['gic', { connect: Object.fromEntries(gicConstants) }]);
  return overrides;
}

/** The serial port that the BSP would print on: a PS UART, or else a UART Lite that the CPU sees. */
export function chooseConsole(draft: BoardDraft): string | undefined {
  const [uart] = draft.ps.uarts;
  if (uart) return `${uart}.serial`;
  const inFabric = draft.instances.find(
    (instance) => instance.map.size > 0 && !instance.isPlaceholder && instance.portNamed('serial', 'serial'),
  );
  if (inFabric) return `${inFabric.name}.serial`;
  draft.warn(
    'no-uart',
    undefined,
    'The design enables no UART, so on the board the firmware has nowhere to print. Here the console stays on uart1.',
  );
  return undefined;
}
