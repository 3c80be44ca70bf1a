import { defineDiagnostics } from '@zynqsim/core-bus';

export const spiPsDiagnostics = defineDiagnostics({
  'spi-tx-overflow': {
    class: 'firmware',
    summary:
      'A byte was written to the full TX FIFO of a PS SPI controller. It is dropped and RX_OVERFLOW is set.',
    cure: 'Queue at most 128 bytes, then wait for Intr_status.TX_FIFO_not_full.',
  },
  'spi-rx-overrun': {
    class: 'firmware',
    summary: 'A byte arrived while the RX FIFO was full, and was lost. Every byte sent brings one back.',
    cure: 'Read Rx_data once for each byte exchanged, before 128 have piled up.',
  },
  'spi-rx-underflow': {
    class: 'firmware',
    summary: 'Rx_data was read before a byte had arrived.',
    cure: 'Wait for Intr_status.RX_FIFO_not_empty, and mind RX_thres.',
  },
  'spi-tx-underrun': {
    class: 'firmware',
    severity: 'note',
    summary: 'A slave was clocked while its TX FIFO was empty, and sent zeros. Harmless if it only listens.',
    cure: 'If the master wants a reply, queue it before the master starts.',
  },
  'spi-fifo-ran-dry': {
    class: 'firmware',
    summary:
      'With automatic select, the TX FIFO ran dry while it was being filled, which cut the frame in two.',
    cure: 'Set Config.Manual_CS (XSPIPS_FORCE_SSELECT_OPTION), or fill the FIFO before a manual start.',
  },
  'spi-select-pulses': {
    class: 'firmware',
    summary:
      'With automatic select and CLK_PH at 0 the select rises after every byte, which ends a flash command.',
    cure: 'Set Config.Manual_CS (XSPIPS_FORCE_SSELECT_OPTION), or use SPI mode 3.',
  },
  'spi-early-deselect': {
    class: 'firmware',
    summary: 'The select was changed while bytes were still being shifted. The slave misses the rest.',
    cure: 'Wait for Intr_status.TX_FIFO_not_full, with TX_thres at 1, before changing Config.CS.',
  },
  'spi-mode-changed': {
    class: 'firmware',
    summary:
      'The clock was reconfigured in the middle of a frame. The model passes the bytes unharmed; on hardware the slave sees a stray clock edge or a garbled byte.',
    cure: 'Wait for the last reply and deselect the slave before changing Config.',
  },
  'spi-threshold': {
    class: 'firmware',
    severity: 'note',
    summary:
      'The run failed with a FIFO threshold that keeps its status bit, and its interrupt, from being set.',
    cure: 'Set RX_thres to no more than the bytes still awaited, and TX_thres to between 1 and 127.',
  },
  'spi-no-slave': {
    class: 'firmware',
    severity: 'note',
    summary:
      'Bytes were shifted with no slave selected, or none on the selected line. The replies are all ones.',
    cure: 'Check Config.CS, and attach the device to that select line in the board file.',
  },
  'spi-bad-divider': {
    class: 'firmware',
    summary:
      'A transfer began with BAUD_RATE_DIV at 0, which the controller does not support. The model divides by 2.',
    cure: 'Set a divider of 4 or more (XSpiPs_SetClkPrescaler).',
  },
  'spi-mode-fault': {
    class: 'firmware',
    summary:
      'Another master selected this one, or a master let go of this slave within a byte. The controller disables itself.',
    cure: 'Clear MODE_FAIL and enable the controller again. With one master, keep its SS0 input high.',
  },
  'spi-slave-not-ready': {
    class: 'firmware',
    summary:
      'A master clocked the slave port while the controller was not an enabled slave. The bytes are lost.',
    cure: 'Enable the controller as a slave earlier, or make the master wait longer.',
  },
  'spi-mode-mismatch': {
    class: 'firmware',
    summary:
      'Master and slave disagree on clock polarity or phase. The model passes the bytes; hardware may not.',
    cure: 'Set Config.CLK_POL and CLK_PH as the master has them.',
  },
  'spi-stalled': {
    class: 'firmware',
    summary: 'The run ended with bytes in the TX FIFO that nothing was going to send.',
    cure: 'A master needs En.SPI_EN, its clock and, in manual mode, Config.Man_start_com. A slave needs a master.',
  },
});
