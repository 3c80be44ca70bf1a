import { defineRegisters } from '@zynqsim/core-bus';

const EVENTS = {
  MODF: { bit: 0, about: 'Selected by another master while master' },
  Slave_MODF: { bit: 1, about: 'Selected while a disabled slave' },
  DTR_Empty: { bit: 2, about: 'The last word has been shifted and its reply stored' },
  DTR_Underrun: { bit: 3, about: 'Clocked as a slave with nothing to send' },
  DRR_Full: { bit: 4 },
  DRR_Overrun: { bit: 5 },
  TX_FIFO_Half_Empty: { bit: 6, about: 'The TX FIFO has dropped to half full' },
  Slave_Select_Mode: { bit: 7, about: 'Selected as a slave' },
  DRR_Not_Empty: { bit: 8, about: 'A slave has received a word into its empty FIFO' },
  CPOL_CPHA_Error: { bit: 9 },
  Slave_Mode_Error: { bit: 10 },
  MSB_Error: { bit: 11 },
  Loopback_Error: { bit: 12 },
  Command_Error: { bit: 13 },
} as const;

/** PG153, "Register Space", legacy and enhanced mode. */
export const axiSpiRegisters = defineRegisters(
  'axi_quad_spi',
  {
    DGIER: { offset: 0x1c, about: 'Global interrupt enable', fields: { GIE: { bit: 31 } } },
    IPISR: { offset: 0x20, access: 'toggle', about: 'Events; writing 1 inverts a bit', fields: EVENTS },
    IPIER: { offset: 0x28, about: 'The events that interrupt', fields: EVENTS },
    SRR: { offset: 0x40, access: 'wo', about: 'Writing 0xA resets the core' },
    SPICR: {
      offset: 0x60,
      reset: 0x180,
      about: 'Control',
      fields: {
        LOOP: { bit: 0, about: 'Receive what is sent' },
        SPE: { bit: 1, about: 'Enable' },
        Master: { bit: 2 },
        CPOL: { bit: 3 },
        CPHA: { bit: 4 },
        TX_FIFO_Reset: { bit: 5, access: 'self-clearing' },
        RX_FIFO_Reset: { bit: 6, access: 'self-clearing' },
        Manual_SS: { bit: 7, about: '1: the select pins follow SPISSR. 0: only while a word is shifted' },
        Inhibit: { bit: 8, about: 'Holds a master back' },
        LSB_First: { bit: 9 },
      },
    },
    SPISR: {
      offset: 0x64,
      reset: 0x25,
      access: 'ro',
      about: 'Status. Bits 6 to 10 are set in dual and quad mode only',
      fields: {
        Rx_Empty: { bit: 0 },
        Rx_Full: { bit: 1 },
        Tx_Empty: { bit: 2, about: 'The FIFO is empty; its last word may still be on its way' },
        Tx_Full: { bit: 3 },
        MODF: { bit: 4, access: 'rc' },
        Slave_Mode_Select: { bit: 5, about: '0 while selected as a slave' },
        CPOL_CPHA_Error: { bit: 6 },
        Slave_Mode_Error: { bit: 7 },
        MSB_Error: { bit: 8 },
        Loopback_Error: { bit: 9 },
        Command_Error: { bit: 10 },
      },
    },
    DTR: { offset: 0x68, access: 'wo', about: 'Queues a word' },
    DRR: { offset: 0x6c, access: 'ro', about: 'Takes a received word' },
    SPISSR: { offset: 0x70, about: 'Slave select, active low. It resets to one 1 for each line' },
    TX_FIFO_OCY: { offset: 0x74, access: 'ro', about: 'Words in the TX FIFO, less one' },
    RX_FIFO_OCY: { offset: 0x78, access: 'ro', about: 'Words in the RX FIFO, less one' },
  },
  { complete: true },
);

const IGNORED = {
  access: 'ro',
  about: 'Not in an XIP core; the vendor driver writes it all the same',
} as const;

/** PG153, "XIP Mode". */
export const axiSpiXipRegisters = defineRegisters(
  'axi_quad_spi_xip',
  {
    SRR: { offset: 0x40, ...IGNORED },
    XIP_CR: {
      offset: 0x60,
      about: 'Clock mode; only 0 and 3 work',
      fields: { CPHA: { bit: 0 }, CPOL: { bit: 1 } },
    },
    XIP_SR: {
      offset: 0x64,
      reset: 1,
      access: 'ro',
      about: 'Status',
      fields: {
        RX_Empty: { bit: 0 },
        RX_Full: { bit: 1 },
        Master_MODF: { bit: 2, access: 'rc' },
        CPOL_CPHA_Error: { bit: 3, access: 'rc' },
        AXI_Transaction_Error: { bit: 4, access: 'rc', about: 'The window was written to' },
      },
    },
    SPISSR: { offset: 0x70, ...IGNORED },
  },
  { complete: true },
);

export const SOFT_RESET_KEY: number = 0xa;
