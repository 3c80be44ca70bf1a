import { defineBlock, param, port, SECOND } from '@zynqsim/core-bus';

/** A thermometer: each selection reads 16 bits, of which the top 13 are signed sixteenths of a degree. */
export default defineBlock({
  type: 'thermometer',
  summary: 'A read-only SPI thermometer in a room that warms up.',
  config: param.group({
    celsius: param.integer({ default: 20, min: -55, max: 150, about: 'The temperature at power-on.' }),
    warmingPerSecond: param.integer({ default: 0, min: -10, max: 10, about: 'In degrees.' }),
  }),
  ports: () => ({ spi: port.spiDevice() }),
  resetDomain: 'board',
  create({ config, ports, scheduler, state }) {
    // Kept by the simulator, so that a snapshot taken within a frame resumes.
    const frame = state('frame', { shiftRegister: 0 });
    ports.spi.serve({
      select() {
        const celsius = config.celsius + (config.warmingPerSecond * scheduler.now) / SECOND;
        frame.shiftRegister = (Math.round(celsius * 16) << 3) & 0xffff;
      },
      // One selection may arrive in several calls. `data` holds what the master sent, and takes the reply.
      transfer(data, clocks) {
        for (let i = 0; i < clocks / 8; i++) {
          data[i] = frame.shiftRegister >>> 8;
          frame.shiftRegister = (frame.shiftRegister << 8) & 0xffff;
        }
      },
      deselect() {},
    });
    return {};
  },
});
