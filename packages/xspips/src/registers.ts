import { defineRegisters } from '@zynqsim/core-bus';

const SOURCES = {
  RX_OVERFLOW: { bit: 0 },
  MODE_FAIL: { bit: 1 },
  TX_FIFO_not_full: { bit: 2 },
  TX_FIFO_full: { bit: 3 },
  RX_FIFO_not_empty: { bit: 4 },
  RX_FIFO_full: { bit: 5 },
  TX_FIFO_underflow: { bit: 6 },
} as const;

/** UG585, appendix B, "SPI Controller (SPI)". */
export const spiPsRegisters = defineRegisters(
  'spi',
  {
    Config: {
      offset: 0x00,
      reset: 0x0002_0000,
      about: 'Role, clocking, start and select',
      fields: {
        Modefail_gen_en: { bit: 17, about: 'Detect mode faults' },
        Man_start_com: { bit: 16, access: 'self-clearing', about: 'Starts a manual transfer' },
        Man_start_en: { bit: 15, about: 'Queued bytes wait for Man_start_com' },
        Manual_CS: { bit: 14, about: '1: CS drives the select pins. 0: it does so only while shifting' },
        CS: { bits: [13, 10], about: 'The lowest 0 bit names the slave; 15 is none' },
        PERI_SEL: { bit: 9, about: 'The low three bits of CS go to the pins as they are, for a decoder' },
        REF_CLK: { bit: 8, unmodelled: true, about: 'Must be 0' },
        BAUD_RATE_DIV: { bits: [5, 3], about: 'Divides the reference clock by 4 (1) to 256 (7)' },
        CLK_PH: { bit: 2, about: 'With 0, an automatic select rises between bytes' },
        CLK_POL: { bit: 1, about: 'The level of the idle clock' },
        MODE_SEL: { bit: 0, about: '1: master. 0: slave' },
      },
    },
    Intr_status: {
      offset: 0x04,
      reset: 0x04,
      access: 'ro',
      about: 'Levels, and three sticky errors',
      fields: {
        ...SOURCES,
        RX_OVERFLOW: { bit: 0, access: 'w1c', about: 'A byte was lost to a full FIFO' },
        MODE_FAIL: {
          bit: 1,
          access: 'w1c',
          about: 'Selected while master, or released within a byte while slave',
        },
        TX_FIFO_not_full: { bit: 2, about: 'Fewer bytes than TX_thres are left to send' },
        RX_FIFO_not_empty: { bit: 4, about: 'At least RX_thres bytes have arrived' },
        TX_FIFO_underflow: { bit: 6, access: 'w1c', about: 'The slave was clocked with nothing to send' },
      },
    },
    Intrpt_en: { offset: 0x08, access: 'wo', about: 'Enables interrupt sources', fields: SOURCES },
    Intrpt_dis: { offset: 0x0c, access: 'wo', about: 'Disables interrupt sources', fields: SOURCES },
    Intrpt_mask: { offset: 0x10, access: 'ro', about: 'The enabled sources', fields: SOURCES },
    En: {
      offset: 0x14,
      about: 'While disabled the controller drives no pin',
      fields: { SPI_EN: { bit: 0 } },
    },
    Delay: {
      offset: 0x18,
      about: 'Pauses, counted in reference clocks',
      fields: {
        d_nss: { bits: [31, 24], about: 'Between bytes, when the select rises there' },
        d_btwn: { bits: [23, 16], about: 'Between bytes when CLK_PH is 0' },
        d_after: { bits: [15, 8], about: 'Between bytes when CLK_PH is 1' },
        d_int: { bits: [7, 0], about: 'Before the first byte' },
      },
    },
    Tx_data: { offset: 0x1c, access: 'wo', about: 'Queues a byte', fields: { data: { bits: [7, 0] } } },
    Rx_data: {
      offset: 0x20,
      access: 'ro',
      about: 'Takes a received byte',
      fields: { data: { bits: [7, 0] } },
    },
    Slave_Idle_count: {
      offset: 0x24,
      reset: 0xff,
      about: 'For finding a byte boundary. The model always knows it',
      fields: { count: { bits: [7, 0] } },
    },
    TX_thres: {
      offset: 0x28,
      reset: 1,
      about: 'See TX_FIFO_not_full. Drivers learn the depth of the FIFO from its width',
      fields: { level: { bits: [6, 0] } },
    },
    RX_thres: { offset: 0x2c, reset: 1, about: 'See RX_FIFO_not_empty' },
    Mod_id: { offset: 0xfc, reset: 0x0009_0106, access: 'ro', about: 'Module identification' },
  },
  { complete: true },
);

export const FIFO_BYTES: number = 128;
/** The value of Config.CS that selects nothing. */
export const NO_SLAVE: number = 0xf;
