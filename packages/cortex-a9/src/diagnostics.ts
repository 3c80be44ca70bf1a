import { defineDiagnostics } from '@zynqsim/core-bus';

export const cpuDiagnostics = defineDiagnostics({
  'data-abort': {
    class: 'firmware',
    summary:
      'A load or store was refused by the MMU, was misaligned, or drew a bus error. The core enters the data abort handler.',
    cure: 'Check the pointer. If the address is right, check its entry in the translation table.',
  },
  'prefetch-abort': {
    class: 'firmware',
    summary:
      'The core jumped to an address that it cannot fetch from, or met a BKPT. It enters the prefetch abort handler.',
    cure: 'Look for a bad function pointer, or a stack overrun that changed a return address.',
  },
  'bus-hang': {
    class: 'firmware',
    summary:
      'The core used an address whose slave cannot answer, such as one in a PL with no bitstream, no clock or no level shifters. The bus has no time-out, so the core takes no abort and no interrupt until it is reset.',
    cure: 'Configure the PL, start its clock and call ps7_post_config before the first access to it.',
  },
  'undefined-instruction': {
    class: 'firmware',
    summary:
      'The core met an instruction that it cannot execute, and enters the undefined instruction handler.',
    cure: 'Build with -mcpu=cortex-a9. If that is data, look for a bad function pointer or overwritten code.',
  },
  'vfp-disabled': {
    class: 'firmware',
    summary:
      'A VFP or NEON instruction ran while the unit was off, which makes it undefined. A handler that turns the unit on and returns draws no warning.',
    cure: 'Set bits 23:20 of CPACR and then bit 30 of FPEXC in the start-up code, on each core.',
  },
  'empty-memory-executed': {
    class: 'firmware',
    summary:
      'The core reached memory that holds only zeros. Hardware would run on through whatever is there; the simulation stops the core.',
    cure: 'Look for a call through a null or stale pointer, an image that was not loaded, or an exception taken before VBAR was set.',
  },
  'built-for-other-core': {
    class: 'firmware',
    summary: 'A program for CPU1 was started on CPU0. Its start-up code parks that core, so it never runs.',
    cure: 'Boot it in one image after the program for CPU0, which starts it by writing its entry to 0xFFFFFFF0 and running SEV. Or build its BSP for ps7_cortexa9_0.',
  },
  'semihosting-off': {
    class: 'firmware',
    severity: 'note',
    summary:
      'The firmware made a semihosting call, and nothing answers it. As on a board with no debugger, the core enters the SVC handler. The run fails unless that returns.',
    cure: 'Run with --semihosting, or link without semihosting (such as --specs=rdimon.specs).',
  },
  'invalid-processor-mode': {
    class: 'firmware',
    summary:
      'The CPSR was given a mode number that does not exist. The result is unpredictable; here the mode stays.',
    cure: 'Check the value given to MSR or CPS, or the saved status in the stack frame that was restored.',
  },
  'unmodelled-cpu-feature': {
    class: 'not-modelled',
    summary: 'The firmware used a feature of the core that is not simulated, such as the Non-secure state.',
    cure: 'Check what depends on this feature on hardware.',
  },
});
