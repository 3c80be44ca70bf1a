import type { InstanceJson } from '../../format/description.js';

/** A block in the MPCore's private region, with a line to each core. */
function coreTimer(
  type: string,
  base: string,
  line: string,
  more: InstanceJson['connect'] = {},
): InstanceJson {
  return {
    type,
    map: { registers: { base } },
    connect: { 'irq[0]': `gic.${line}[0]`, 'irq[1]': `gic.${line}[1]`, ...more },
  };
}

function uart(base: string, id: number): InstanceJson {
  return { type: 'ps7_uart', map: { registers: { base } }, connect: { irq: `gic.irq[${id}]` } };
}

/** Interrupt controller, timers, UARTs and GPIO. */
export const peripherals: Record<string, InstanceJson> = {
  gic: {
    type: 'ps7_scugic',
    map: { cpuInterface: { base: '0xF8F00100' }, distributor: { base: '0xF8F01000' } },
  },
  global_timer: coreTimer('ps7_globaltimer', '0xF8F00200', 'globalTimerIrq'),
  private_timer: coreTimer('ps7_scutimer', '0xF8F00600', 'timerIrq', { latches: 'gic.latches' }),
  private_watchdog: coreTimer('ps7_scuwdt', '0xF8F00620', 'watchdogIrq', { latches: 'gic.latches' }),
  uart0: uart('0xE0000000', 59),
  uart1: uart('0xE0001000', 82),
};
