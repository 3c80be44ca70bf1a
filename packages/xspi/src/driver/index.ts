export {
  type AxiSpiDesign,
  AxiSpiDriver,
  type AxiSpiOptions,
  type AxiSpiStatusEvent,
  type AxiSpiStatusHandler,
} from './axi-spi-driver.js';
