import { type BlockEvent, decodeFields, type System, slotName, type Time } from '@zynqsim/core-bus';
import { toHex } from '../text/bytes.js';

export const TRACE_FORMAT_VERSION = 1;

type Details =
  | {
      kind: 'read' | 'write';
      register: string;
      value: number;
      fields: Record<string, number | string>;
      pc?: number;
    }
  | { kind: 'signal'; port: string; value: number }
  | { kind: 'select'; port: string; hz: number; mode: number }
  | { kind: 'shift'; port: string; lanes: number; clocks: number; sent: string; received: string }
  | { kind: 'deselect'; port: string }
  | { kind: 'memory-read' | 'memory-write'; port: string; address: number; length: number }
  | { kind: 'serial-output' | 'serial-input'; port: string; byte: number }
  | {
      kind: 'event';
      category: BlockEvent['category'];
      name: string;
      detail: BlockEvent['detail'];
      duration?: Time;
    }
  | { kind: 'diagnostic'; code: string; cause: string }
  | { kind: 'reset'; reset: string; cause: string };

/** One line of a trace, as JSON Lines holds it. A reset of the whole chip has no block. */
export type TraceRecord = { time: Time; block?: string } & Details;

/** Calls `record` for everything that `blocks` do. Returns a function that stops listening. */
export function watchRecords(
  system: System,
  blocks: ReadonlySet<string>,
  record: (record: TraceRecord) => void,
): () => void {
  const { probes, scheduler } = system;
  const from =
    <Event extends { readonly block: string }>(describe: (event: Event) => Details) =>
    (event: Event): void => {
      if (blocks.has(event.block)) record({ time: scheduler.now, block: event.block, ...describe(event) });
    };
  const stops = [
    probes.register.listen(
      from(({ slot, value, write }) => {
        const { address } = scheduler.site();
        return {
          kind: write ? 'write' : 'read',
          register: slotName(slot),
          value,
          fields: decodeFields(slot.register, value),
          ...(address >= 0 && { pc: address }),
        };
      }),
    ),
    probes.signal.listen(from(({ port, value }) => ({ kind: 'signal', port, value }))),
    probes.spi.listen(
      from((event) => {
        const { port } = event;
        if (event.phase === 'select')
          return { kind: 'select', port, hz: event.clocking.hz, mode: event.clocking.mode };
        if (event.phase === 'deselect') return { kind: 'deselect', port };
        const { lanes, clocks, sent, received } = event;
        return { kind: 'shift', port, lanes, clocks, sent: toHex(sent), received: toHex(received) };
      }),
    ),
    probes.master.listen(
      from(({ port, address, length, write }) => ({
        kind: write ? 'memory-write' : 'memory-read',
        port,
        address,
        length,
      })),
    ),
    probes.serial.listen(from(({ port, byte, direction }) => ({ kind: `serial-${direction}`, port, byte }))),
    probes.block.listen(
      from(({ category, name, detail, duration }) => ({ kind: 'event', category, name, detail, duration })),
    ),
    system.diagnostics.reported.listen(from(({ code, cause }) => ({ kind: 'diagnostic', code, cause }))),
    probes.reset.listen(({ kind, cause }) =>
      record({ time: scheduler.now, kind: 'reset', reset: kind, cause }),
    ),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
