import { defineDiagnostics } from '@zynqsim/core-bus';

export const slcrDiagnostics = defineDiagnostics({
  'slcr-locked': {
    class: 'firmware',
    summary: 'An SLCR register was written while the SLCR was locked. The hardware ignores the write.',
    cure: 'Write 0xDF0D to SLCR_UNLOCK (0xF8000008) first.',
  },
  'slcr-cpu-clock-stopped': {
    class: 'firmware',
    summary: 'The firmware stopped the clock that it runs on. The chip stays frozen until it is reset.',
    cure: 'Set PLL_BYPASS_FORCE before resetting the PLL, and clear it only once PLL_STATUS shows lock.',
  },
  'slcr-bus-clock-off': {
    class: 'firmware',
    summary:
      'The firmware used a peripheral whose bit in APER_CLK_CTRL is clear. Its registers read 0 and ignore writes.',
    cure: 'Set the bit first. ps7_init clears it for a peripheral that is not enabled in the Vivado design.',
  },
  'slcr-frequency-inexact': {
    class: 'not-modelled',
    severity: 'note',
    summary:
      'No setting of the PLLs and dividers makes a frequency that the board asks for, so the nearest is used.',
    cure: "Check the slcr's inputHz and frequencies against the design's actual clocks.",
  },
});
