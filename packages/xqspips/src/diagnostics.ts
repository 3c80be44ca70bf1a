import { defineDiagnostics } from '@zynqsim/core-bus';

export const qspiDiagnostics = defineDiagnostics({
  'qspi-tx-overflow': {
    class: 'firmware',
    summary: 'A word was written to the full TX FIFO of the Quad-SPI controller, which drops it.',
    cure: 'Queue at most 63 words, then wait for Intr_status.TX_FIFO_not_full.',
  },
  'qspi-rx-overrun': {
    class: 'firmware',
    summary: 'A reply arrived while the RX FIFO was full, and was lost. Every word sent brings one back.',
    cure: 'Read RXD once for each word sent, even when the reply is of no interest.',
  },
  'qspi-rx-underflow': {
    class: 'firmware',
    summary: 'RXD was read while the RX FIFO was empty, so the value is not from the flash.',
    cure: 'Wait for Intr_status.RX_FIFO_not_empty before reading, and mind RX_thres.',
  },
  'qspi-mixed-txd': {
    class: 'firmware',
    summary:
      'The TX FIFO was fed through two of TXD0 to TXD3 without draining in between. All its words are sent at one length. A word that is already being shifted does not count.',
    cure: 'Start the transfer and wait for Intr_status.TX_FIFO_not_full before using another TXD register.',
  },
  'qspi-fifo-ran-dry': {
    class: 'firmware',
    summary:
      'With automatic chip select, the TX FIFO ran dry during a read or a program. The select rose, and the flash takes the next word for a new command.',
    cure: 'Set Config.Manual_CS and hold Config.PCS low for the whole command (XQSPIPS_FORCE_SSELECT_OPTION).',
  },
  'qspi-early-deselect': {
    class: 'firmware',
    summary: 'Chip select was raised while words were still being shifted. The flash misses the rest.',
    cure: 'Wait for Intr_status.TX_FIFO_not_full, with TX_thres at 1, before setting Config.PCS.',
  },
  'qspi-mode-changed': {
    class: 'firmware',
    summary:
      'The clock was reconfigured, or linear mode entered, in the middle of a command. The model starts the word over; on hardware the flash gets a garbled one.',
    cure: 'Wait for the last reply and raise the chip select before changing Config or LQSPI_CFG.',
  },
  'qspi-parallel-status': {
    class: 'firmware',
    summary:
      'An erratum of every Zynq-7000 (answer record 60978): with automatic chip select and the clock divided by 2, a status read through TXD2 shows only the lower of two parallel chips.',
    cure: 'Set Config.Manual_CS (XQSPIPS_FORCE_SSELECT_OPTION), or divide the clock by 4 or more.',
  },
  'qspi-no-feedback-clock': {
    class: 'firmware',
    summary:
      'The serial clock was above 40 MHz without the feedback clock. The model samples correctly; hardware may not.',
    cure: 'Set LPBK_DLY_ADJ.USE_LPBK and give MIO 8 to the feedback clock, or slow the clock down.',
  },
  'qspi-threshold': {
    class: 'firmware',
    severity: 'note',
    summary:
      'The run failed with a FIFO threshold that keeps its status bit, and its interrupt, from being set.',
    cure: 'Set RX_thres to no more than the words still awaited, and TX_thres to 1 or more.',
  },
  'qspi-not-selected': {
    class: 'firmware',
    summary: 'Words were shifted while Config.PCS was high. No chip hears them and the replies are all ones.',
    cure: 'Clear Config.PCS first (XQspiPs_SetSlaveSelect). Automatic chip select needs that too.',
  },
  'qspi-no-chip': {
    class: 'firmware',
    summary: 'The controller selected a line on which the board has no chip. The replies are all ones.',
    cure: 'Match TWO_MEM, SEP_BUS and U_PAGE in LQSPI_CFG to the board, or attach a chip in the board file.',
  },
  'qspi-stalled': {
    class: 'firmware',
    summary: 'The run ended with words in the TX FIFO that the controller was not allowed to send.',
    cure: 'Set Config.MODE_SEL and En.SPI_EN, leave linear mode, and in manual mode write Config.Man_start_com.',
  },
  'qspi-linear-off': {
    class: 'firmware',
    summary: 'The linear window was read while it was off. The model answers with a bus error.',
    cure: 'Set LQSPI_CFG.LQ_MODE and En.SPI_EN first. XQspiPs_LqspiRead clears the enable when it returns.',
  },
  'qspi-linear-write': {
    class: 'firmware',
    summary: 'The linear window was written to. The controller acknowledges the write and drops it.',
    cure: 'Leave linear mode and program the flash with write-enable and page-program commands.',
  },
  'qspi-fifo-width': {
    class: 'not-modelled',
    summary: 'Words were shifted with Config.FIFO_WIDTH other than 3, which the manual does not support.',
    cure: 'Set Config.FIFO_WIDTH to 3. The model carries on with 32-bit words.',
  },
});
