import { Bench, type SpiMasterPort, type SpiTransport } from '@zynqsim/core-bus';
import { spiFlash } from '@zynqsim/flash-models';
import { qspiBlock, qspiRegisters } from '@zynqsim/xqspips';
import { QspiDriver } from '@zynqsim/xqspips/driver';
import { axiSpiBlock } from '@zynqsim/xspi';
import { AxiSpiDriver } from '@zynqsim/xspi/driver';
import { spiPsBlock } from '@zynqsim/xspips';
import { SpiPsDriver } from '@zynqsim/xspips/driver';

const SIZE = 2 ** 20;
const [QSPI, WINDOW, PS_SPI, AXI_SPI] = [0xe000_d000, 0xfc00_0000, 0xe000_6000, 0x41e0_0000];
const image = Uint8Array.from({ length: SIZE }, (_, i) => i % 251);
const bench = new Bench();

function attachFlash(select: SpiMasterPort): void {
  const { ports, model } = bench.add(`${select.block}_flash`, spiFlash, { part: 'N25Q128' });
  bench.connect(select, ports.spi);
  model.chip.write(0, image);
}

function readThrough(transport: SpiTransport): () => Uint8Array {
  const command = new Uint8Array(4 + SIZE).fill(0x03, 0, 1);
  return () => transport.exchange(command).subarray(4);
}

function readWindowByWords(): Uint8Array {
  const words = new Uint32Array(SIZE / 4);
  for (let i = 0; i < words.length; i++) words[i] = bench.read(WINDOW + 4 * i);
  return new Uint8Array(words.buffer);
}

/** Prints the best of three reads of the image, beside the time that they take in the simulated world. */
function row(name: string, read: () => Uint8Array): void {
  let host = Number.POSITIVE_INFINITY;
  const virtualStart = bench.now;
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    const bytes = read();
    host = Math.min(host, performance.now() - start);
    if (Buffer.compare(bytes, image) !== 0) throw new Error(`${name}: the data is wrong.`);
  }
  const virtual = (bench.now - virtualStart) / 3e6;
  console.log(`| ${name} | ${host.toFixed(1)} ms | ${(virtual / host).toFixed(1)} × real time |`);
}

const qspi = bench.place(QSPI, 'qspi', qspiBlock);
const axi = bench.place(AXI_SPI, 'axi', axiSpiBlock, { C_FIFO_DEPTH: 256, C_SCK_RATIO: 4 });
bench.map(WINDOW, qspi.ports.linear);
for (const { ports } of [qspi, axi, bench.place(PS_SPI, 'spi', spiPsBlock)]) attachFlash(ports.spi[0]);
const qspiDriver = new QspiDriver(bench);

console.log('| Reading 1 MiB of flash at 21 to 25 MHz, best of 3 | Measured | Ratio |\n| --- | --- | --- |');
row('PS Quad-SPI registers', readThrough(qspiDriver.transport()));
row('PS SPI registers', readThrough(new SpiPsDriver(bench).transport(0)));
row('AXI Quad SPI registers', readThrough(new AxiSpiDriver(bench, AXI_SPI, axi.config).transport()));
qspiDriver.setOptions({ linear: true });
row('Linear window, quad, in bulk', () => qspiDriver.linearRead(0, SIZE));
qspiDriver.registers.write(qspiRegisters.En, 1);
row('Linear window, quad, by words', readWindowByWords);
