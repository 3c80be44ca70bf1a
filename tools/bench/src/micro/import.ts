import { importExport } from '@zynqsim/vivado';
import { stockBlocks } from 'zynqsim';

/** Modules for about 3.6 MB of XML, near the size of the PYNQ base overlay's hand-off file. */
const BASE_MODULES = 160;
const FILLER_PINS = 100;

function handoff(modules: number): Uint8Array {
  const names = Array.from({ length: modules }, (_, index) => `gpio_${index}`);
  const ranges = names.map((name, index) => {
    const base = 0x4000_0000 + index * 0x1_0000;
    return `<MEMRANGE INSTANCE="${name}" SLAVEBUSINTERFACE="S_AXI" BASEVALUE="${base}" HIGHVALUE="${base + 0xffff}"/>`;
  });
  const pin = (name: string, index: number): string =>
    `<PORT DIR="${index % 2 ? 'I' : 'O'}" LEFT="31" NAME="signal_${index}" RIGHT="0" SIGIS="undef" SIGNAME="${name}_signal_${index >> 1}">
      <CONNECTIONS>
        <CONNECTION INSTANCE="${name}_interconnect" PORT="M00_AXI_signal_${index}"/>
      </CONNECTIONS>
    </PORT>`;
  const blocks = names.map(
    (name) =>
      `<MODULE INSTANCE="${name}" MODTYPE="axi_gpio"><PORTS>${Array.from({ length: FILLER_PINS }, (_, index) => pin(name, index)).join('')}</PORTS></MODULE>`,
  );
  const ps = `<MODULE INSTANCE="ps7" MODTYPE="processing_system7"><MEMORYMAP>${ranges.join('')}</MEMORYMAP></MODULE>`;
  return new TextEncoder().encode(`<EDKSYSTEM><MODULES>${ps}${blocks.join('')}</MODULES></EDKSYSTEM>`);
}

const blocks = await stockBlocks();

/** The least CPU time of three imports, in microseconds. */
function cost(bytes: Uint8Array): number {
  const runs = [0, 1, 2].map(() => {
    const start = process.cpuUsage();
    importExport(bytes, 'design.hwh', { blocks });
    const { user, system } = process.cpuUsage(start);
    return user + system;
  });
  return Math.min(...runs);
}

const designs = [1, 3, 10].map((scale) => handoff(scale * BASE_MODULES));
cost(designs[0]);
const costs = designs.map((bytes) => cost(bytes) / bytes.length);
console.log('| Hand-off file | CPU time per byte to import, relative to the smallest |\n| --- | --- |');
for (const [index, { length }] of designs.entries())
  console.log(`| ${(length / 1e6).toFixed(1)} MB | ${(costs[index] / costs[0]).toFixed(2)} |`);
