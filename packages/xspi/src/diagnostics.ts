import { defineDiagnostics } from '@zynqsim/core-bus';

export const axiSpiDiagnostics = defineDiagnostics({
  'axi-spi-tx-overflow': {
    class: 'firmware',
    summary:
      'DTR was written while the TX FIFO was full. The core drops the word and answers with a bus error.',
    cure: "Test SPISR.Tx_Full before each write, and check that the driver's FIFO depth is the design's.",
  },
  'axi-spi-rx-overrun': {
    class: 'firmware',
    summary: 'A word arrived with no room in the RX FIFO, and was lost. Every word sent brings one back.',
    cure: 'Empty DRR before refilling DTR, and never have more words under way than the FIFO is deep.',
  },
  'axi-spi-rx-underflow': {
    class: 'firmware',
    summary: 'DRR was read while the RX FIFO was empty. The core answers with a bus error.',
    cure: 'Test SPISR.Rx_Empty before each read.',
  },
  'axi-spi-tx-underrun': {
    class: 'firmware',
    severity: 'note',
    summary: 'The core was clocked as a slave with nothing in DTR, and sent zeros.',
    cure: 'Write the reply to DTR before the master clocks it.',
  },
  'axi-spi-fifo-ran-dry': {
    class: 'firmware',
    summary:
      'In dual or quad mode with automatic select, the TX FIFO emptied during a command and more words followed. The flash takes them for a new command.',
    cure: 'Set SPICR.Manual_SS (XSP_MANUAL_SSELECT_OPTION).',
  },
  'axi-spi-select-pulses': {
    class: 'firmware',
    summary:
      'Automatic select rises after every word in standard mode, and a flash command cannot outlast that.',
    cure: 'Set SPICR.Manual_SS (XSP_MANUAL_SSELECT_OPTION).',
  },
  'axi-spi-early-deselect': {
    class: 'firmware',
    summary: 'SPISSR was changed in the middle of a transfer, and the remaining words went past the slave.',
    cure: 'Wait for IPISR.DTR_Empty, or for as many replies as words sent, before writing SPISSR.',
  },
  'axi-spi-no-slave': {
    class: 'firmware',
    severity: 'note',
    summary: 'Words were shifted to a select line that has no device. The replies are all ones.',
    cure: 'Attach the device to that line in the board file, or check SPISSR.',
  },
  'axi-spi-bad-mode': {
    class: 'firmware',
    summary:
      'A dual, quad or XIP core was given a setting that only standard mode has: slave, loopback, LSB first, or SPI mode 1 or 2.',
    cure: 'Use master mode, MSB first, and SPI mode 0 or 3.',
  },
  'axi-spi-command-error': {
    class: 'firmware',
    summary:
      'In dual or quad mode the first byte of a selection was not in the list that the core has for its mode and its kind of memory. The core flags it and sends nothing until the TX FIFO is reset.',
    cure: 'Use a listed command, or build the core for this memory (C_SPI_MEMORY) and mode (C_SPI_MODE). Standard mode sends anything.',
  },
  'axi-spi-word-cut': {
    class: 'firmware',
    summary:
      'The master was inhibited or disabled in the middle of a word, which is lost with its reply. SPISR.Tx_Empty rises when the last word starts, not when it ends.',
    cure: 'Wait for IPISR.DTR_Empty, or for as many replies as words sent. To abort, reset the TX FIFO too.',
  },
  'axi-spi-mode-changed': {
    class: 'firmware',
    summary:
      'The clock mode or the bit order was changed in the middle of a command. The model passes the words unharmed; on hardware the slave sees a stray clock edge or a garbled word.',
    cure: 'Let the transfer end and deselect the slave before changing SPICR.',
  },
  'axi-spi-idle-poll': {
    class: 'firmware',
    severity: 'note',
    summary:
      'The run failed while the firmware polled the status of a master with nothing to send, which cannot change.',
    cure: 'Write at least one word for each reply awaited. To fill the FIFO, set SPICR.Inhibit first.',
  },
  'axi-spi-reply-missed': {
    class: 'firmware',
    severity: 'note',
    summary:
      'The run failed after the firmware took two empty FIFOs for the end of a transfer. SPISR.Tx_Empty rises when the last word starts, so whether its reply is in time depends on the SPI clock.',
    cure: 'Wait for IPISR.DTR_Empty, or for as many replies as words sent.',
  },
  'axi-spi-mode-fault': {
    class: 'firmware',
    summary:
      'Another master selected the core while it was master. It lets go of the bus for as long as that lasts.',
    cure: 'Arbitrate between the masters, or tie the spisel input high.',
  },
  'axi-spi-slave-not-ready': {
    class: 'firmware',
    summary: 'A master selected the core while it was a disabled slave. What the master sends is lost.',
    cure: 'Set SPICR.SPE earlier (XSpi_Start), or make the master wait longer.',
  },
  'axi-spi-mode-mismatch': {
    class: 'firmware',
    summary:
      "The slave's CPOL or CPHA is not the master's. The model passes the words unharmed; hardware may not.",
    cure: 'Give SPICR.CPOL and SPICR.CPHA the values that the master uses.',
  },
  'axi-spi-refused-write': {
    class: 'firmware',
    summary:
      'The XIP window was written to, or SRR was given a value other than 0xA. The core answers with a bus error.',
    cure: 'Reset with 0xA only. An XIP core cannot program its flash.',
  },
  'axi-spi-stalled': {
    class: 'firmware',
    summary: 'The run ended with words in the TX FIFO that the core was not going to send.',
    cure: 'A master needs SPICR.SPE set, SPICR.Inhibit clear and ext_spi_clk running. A slave needs a master.',
  },
});
