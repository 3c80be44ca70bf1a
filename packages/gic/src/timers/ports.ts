import { port } from '@zynqsim/core-bus';
import { CORES } from '../controller/registers.js';

/** Half the usual CPU clock. */
const USUAL_HZ = 333_333_343;

export const timerPorts = {
  registers: port.target(0x20),
  clock: port.clockInput(USUAL_HZ),
  irq: port.array(CORES, port.output()),
};
