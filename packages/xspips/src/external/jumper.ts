import { defineBlock, type Model, param, port } from '@zynqsim/core-bus';

function leaveAsItIs(): void {}

export const spiJumperBlock = defineBlock({
  type: 'spi-jumper',
  summary: 'A wire from MOSI to MISO: a master that selects it receives what it sends.',
  config: param.group({}),
  ports: () => ({ spi: port.spiDevice() }),
  resetDomain: 'board',
  create: ({ ports }): Model => {
    ports.spi.serve({ select: leaveAsItIs, transfer: leaveAsItIs, deselect: leaveAsItIs });
    return {};
  },
});
