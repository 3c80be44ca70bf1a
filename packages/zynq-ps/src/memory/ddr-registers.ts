import { defineRegisters, type RegisterSpec } from '@zynqsim/core-bus';

/** The words from `first` to `last`, which read back and have no effect here. */
function stored(first: number, last: number, about: string): RegisterSpec {
  return { offset: first, count: (last - first) / 4 + 1, about: `${about}; stored only` };
}

/** UG585, appendix B, "DDR Memory Controller (ddrc)". Timing and training are not simulated. */
export const ddrRegisters = defineRegisters('ddrc', {
  ddrc_ctrl: {
    offset: 0x000,
    reset: 0x200,
    reserved: 'rw',
    about: 'Starts the controller',
    fields: { soft_rstb: { bit: 0, about: '1 leaves reset and initialises the DRAM' } },
  },
  dram_setup: stored(0x004, 0x050, 'Timings, mode registers and the address map'),
  mode_sts_reg: {
    offset: 0x054,
    access: 'ro',
    about: 'The state of the controller',
    fields: { operating_mode: { bits: [2, 0], values: { init: 0, normal: 1 } } },
  },
  controller_setup: stored(0x058, 0x0c0, 'Calibration, refresh and power saving'),
  ecc: stored(0x0c4, 0x0f8, 'ECC control and logs, which record no errors'),
  phy_setup: stored(0x114, 0x194, 'PHY delays and training'),
  phy_status: { offset: 0x1a4, count: 20, access: 'ro', about: 'Training results; read 0' },
  axi_setup: stored(0x200, 0x224, 'Port priorities'),
  exclusive_access: stored(0x294, 0x2a0, 'Exclusive monitors'),
  lpddr_setup: stored(0x2a4, 0x2b4, 'LPDDR2 settings'),
});
