import type { Signal, System } from '@zynqsim/core-bus';
import { SpiPins } from './spi-pins.js';
import type { VcdFile, VcdWire } from './vcd-file.js';

const USUAL_BACKLOG = 20_000;
/** Past this, a select line that is held but silent no longer holds the other wires' changes back. */
const LARGEST_BACKLOG = 200_000;

/** Dumps the SPI pins, interrupt lines and GPIO of `blocks`. Returns a function that finishes the file. */
export function dumpWaveforms(system: System, blocks: ReadonlySet<string>, file: VcdFile): () => void {
  const { probes, scheduler } = system;
  const ports = [...blocks].flatMap((block) => [...system.instance(block).allPorts.values()]);
  const initial = new Map(
    ports
      .filter(({ kind }) => kind === 'input' || kind === 'output')
      .map((port) => [port.path, (port as Signal).value]),
  );
  const wires = new Map<string, VcdWire>();
  const buses = new Map<string, SpiPins>();
  let settleAt = USUAL_BACKLOG;

  // A transfer is reported when it ends, so a selected bus may yet have changes to add before now.
  function settle(drawing?: SpiPins): void {
    if (file.backlog < settleAt) return;
    const holders = file.backlog < LARGEST_BACKLOG ? [...buses.values()].filter((bus) => bus.selected) : [];
    const busy = [...buses.values()].map(({ cursor }) => cursor);
    const latest = file.backlog < LARGEST_BACKLOG ? scheduler.now : Math.max(scheduler.now, ...busy);
    file.settle(Math.min(drawing?.cursor ?? latest, latest, ...holders.map(({ cursor }) => cursor)));
    settleAt = file.backlog + USUAL_BACKLOG;
  }

  const stopSignals = probes.signal.listen(({ block, port, width, value }) => {
    if (!blocks.has(block)) return;
    const path = `${block}.${port}`;
    const first = initial.get(path) ?? 0;
    for (let bit = 0; bit < width; bit++) {
      const [level, firstLevel, key] = [(value >>> bit) & 1, (first >>> bit) & 1, `${path} ${bit}`];
      if (level !== firstLevel && !wires.has(key))
        wires.set(key, file.declare(block, width > 1 ? `${port}_${bit}` : port, firstLevel));
      const wire = wires.get(key);
      if (wire) file.change(wire, scheduler.now, level);
    }
    settle();
  });
  const stopSpi = probes.spi.listen((event) => {
    const path = `${event.block}.${event.port}`;
    if (!blocks.has(event.block) && !system.port(path).peers.some(({ block }) => blocks.has(block))) return;
    const bus = buses.get(path) ?? new SpiPins(file, event.block, event.port, event.phase !== 'select');
    buses.set(path, bus);
    bus.show(event, scheduler.now, () => settle(bus));
    settle();
  });
  return () => {
    stopSignals();
    stopSpi();
    file.close(scheduler.now);
  };
}
