import { type PsDriver, withClockFreq } from './ps-driver.js';

/** The wiring for each value of QSPI_MODE. */
export const QSPI_MODES = ['single', 'stacked', 'parallel'] as const;

/** The Quad-SPI controller. */
export const xqspips: PsDriver = {
  classic: 'XQSPIPS',
  units: [{ device: 'qspi', vivado: 'QSPI', classic: 'PS7_QSPI_0', sdt: 'QSPI' }],
  fromExport(ps): Record<string, number | undefined> {
    const lanes = ['SINGLE', 'DUAL_STACK', 'DUAL_PARALLEL']
      .map((wiring) => ps.text(`${wiring}_QSPI_DATA_MODE`) ?? '')
      .find((mode) => /^x\d$/.test(mode));
    return { QSPI_BUS_WIDTH: lanes === undefined ? undefined : Math.log2(Number(lanes[1])) };
  },
  defaults: (facts) => [
    ['QSPI_CLK_FREQ_HZ', facts.frequency('qspi')],
    ['QSPI_MODE', QSPI_MODES.indexOf(facts.board.qspi)],
    ['QSPI_BUS_WIDTH', 2],
  ],
  sdtSettings: (settings) => [
    ...withClockFreq(settings, 'QSPI_CLK_FREQ_HZ'),
    ['CONNECTION_MODE', settings.get('QSPI_MODE')],
  ],
};
