import { type BusInterface, type Design, type Pin, pinOf } from './design.js';
import type { Nets } from './nets.js';

export function isStream({ protocol, pins }: BusInterface): boolean {
  return protocol === undefined ? pins.has('TVALID') || pins.has('TDATA') : protocol === 'axis';
}

/** An interface for the pins of a module that declares none, named after the pin that is wired. */
function loosePins({ module, name }: Pin): BusInterface {
  const stem = name.replace(/_?t?(valid|data)$/i, '') || name;
  return { module, name: stem, bus: undefined, role: 'master', protocol: 'axis', pins: new Map() };
}

/** The source of each stream input, whether it is joined as an interface or pin by pin. */
export function streamSources({ modules, outside }: Design, nets: Nets): Map<BusInterface, BusInterface> {
  const streams = [...modules, outside].flatMap(({ interfaces }) => interfaces);
  const byBus = new Map<string | undefined, BusInterface>();
  const byPin = new Map<Pin | undefined, BusInterface>();
  for (const stream of streams) {
    // The design's own interfaces state no protocol.
    if (stream.role !== 'master' || !(isStream(stream) || stream.module === outside)) continue;
    if (stream.bus !== undefined) byBus.set(stream.bus, stream);
    for (const logical of ['TDATA', 'TVALID']) byPin.set(pinOf(stream, logical), stream);
  }
  const sources = new Map<BusInterface, BusInterface>();
  for (const sink of streams) {
    if (sink.role !== 'slave' || !(isStream(sink) || sink.module === outside)) continue;
    const driver = ['TVALID', 'TDATA']
      .map((logical) => nets.bitAt(pinOf(sink, logical), 0))
      .find((bit) => typeof bit === 'object' && bit.kind === 'pin')?.pin;
    const source = byBus.get(sink.bus) ?? (driver && (byPin.get(driver) ?? loosePins(driver)));
    if (source && (isStream(source) || isStream(sink))) sources.set(sink, source);
  }
  return sources;
}
