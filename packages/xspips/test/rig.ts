import { Bench, RegisterClient } from '@zynqsim/core-bus';
import { SpiPsDriver } from '../src/driver/index.js';
import { spiPsRegisters as R, scriptedMasterBlock, spiJumperBlock, spiPsBlock } from '../src/index.js';

export const BASE = 0xe000_6000;

/** A controller on a 100 MHz clock with a jumper on each line, and a log of its frames as `line:hex`. */
export function rig({ decoder = false, script = undefined as object | undefined, jumpers = true } = {}) {
  const bench = new Bench();
  const { ports } = bench.place(BASE, 'spi', spiPsBlock, { decoder });
  ports.clock.clock.setFrequency(100e6);
  if (jumpers)
    for (const [line, select] of ports.spi.entries())
      bench.connect(select, bench.add(`jumper${line}`, spiJumperBlock).ports.spi);
  const outside = bench.add('outside', scriptedMasterBlock, script ?? {});
  bench.connect(outside.ports.spi, ports.slave);
  const frames: string[] = [];
  const open = new Map<string, string>();
  bench.probes.spi.listen((event) => {
    if (event.block !== 'spi') return;
    if (event.phase === 'select') open.set(event.port, '');
    else if (event.phase === 'transfer') open.set(event.port, open.get(event.port) + hexOf(event.sent));
    else frames.push(`${event.port[4]}:${open.get(event.port)}`);
  });
  const registers = new RegisterClient<'spi'>(bench, BASE);
  const send = (...bytes: number[]) => {
    for (const byte of bytes) registers.write(R.Tx_data, byte);
  };
  const driver = () => {
    const made = new SpiPsDriver(bench, BASE);
    bench.onInterrupt(ports.irq, () => made.handleInterrupt());
    return made;
  };
  return { bench, ports, outside, frames, registers, send, driver };
}

export function hexOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('hex');
}

export function ramp(length: number): Uint8Array {
  return Uint8Array.from({ length }, (_, i) => i * 3 + 1);
}
