import { hex } from '@zynqsim/core-bus';
import type { InstanceJson } from '../../format/description.js';

/** One device of the processing system. */
export interface PsDevice {
  /** Of its instance. */
  readonly name: string;
  /** Its block. Left out, a placeholder stands there, so that an access is explained rather than aborted. */
  readonly type?: string;
  /** What the placeholder calls it. */
  readonly ip?: string;
  readonly parameters?: InstanceJson['parameters'];
  /** The base of its port `registers`, or of each bus target by name. */
  readonly address?: number | Readonly<Record<string, number>>;
  /** Of each range. Left out, the block decides, and a placeholder has 4 KiB. */
  readonly size?: number;
  /** The ID at the GIC of each interrupt output. One below 32 is an array, with a line to each core. */
  readonly interrupts?: Readonly<Record<string, number>>;
  /** Ports of the SLCR. */
  readonly clock?: string;
  readonly reset?: string;
  /** It stands before `registers`, or before every range of a block that has no such port. */
  readonly gate?: string;
  /** The device's own gates, and what each stands before. */
  readonly gates?: InstanceJson['gates'];
  /** Any other wires. */
  readonly connect?: InstanceJson['connect'];
}

const USUAL_SIZE = 0x1000;

const PRIVATE_LINES: Readonly<Record<number, string>> = {
  27: 'globalTimerIrq',
  29: 'timerIrq',
  30: 'watchdogIrq',
};

/** The ports that the SLCR has for one row of its table of peripherals. */
export function servedBy(row: string, unit?: number): Pick<PsDevice, 'clock' | 'reset' | 'gate'> {
  const index = unit === undefined ? '' : `[${unit}]`;
  return { clock: `${row}Clock${index}`, reset: `${row}Reset${index}`, gate: `${row}Gate${index}` };
}

function interruptWires({ interrupts = {} }: PsDevice): [port: string, input: string][] {
  return Object.entries(interrupts).flatMap(([port, id]): [string, string][] =>
    id < 32
      ? [0, 1].map((core) => [`${port}[${core}]`, `gic.${PRIVATE_LINES[id]}[${core}]`])
      : [[port, `gic.irq[${id}]`]],
  );
}

function basesOf({ address = {} }: PsDevice): Readonly<Record<string, number>> {
  return typeof address === 'number' ? { registers: address } : address;
}

function mapOf(device: PsDevice, size: number | undefined): InstanceJson['map'] {
  return Object.fromEntries(
    Object.entries(basesOf(device)).map(([port, base]) => [
      port,
      { base: hex(base), ...(size && { size: hex(size, 1) }) },
    ]),
  );
}

/** The `gates` of the SLCR that stand before `devices`. */
export function gatesBefore(devices: readonly PsDevice[]): InstanceJson['gates'] {
  const rangesOf = (bases: Readonly<Record<string, number>>): { base: string; size: string }[] =>
    ('registers' in bases ? [bases.registers] : Object.values(bases)).map((base) => ({
      base: hex(base),
      size: hex(USUAL_SIZE, 1),
    }));
  return Object.fromEntries(
    devices.flatMap((device) => (device.gate ? [[device.gate, rangesOf(basesOf(device))]] : [])),
  );
}

export function instanceOf(device: PsDevice): InstanceJson {
  const { type, ip, parameters, address, size, clock, reset, gates } = device;
  if (type === undefined) {
    const drives = interruptWires(device).map(([, input]) => input);
    return {
      type: 'placeholder',
      parameters: { ip, ...(drives.length > 0 && { drives }), ...parameters },
      map: mapOf(device, size ?? USUAL_SIZE),
    };
  }
  const connect = {
    ...(clock && { clock: `slcr.${clock}` }),
    ...(reset && { reset: `slcr.${reset}` }),
    ...Object.fromEntries(interruptWires(device)),
    ...device.connect,
  };
  return {
    type,
    ...(parameters && { parameters }),
    ...(address !== undefined && { map: mapOf(device, size) }),
    ...(Object.keys(connect).length > 0 && { connect }),
    ...(gates && { gates }),
  };
}
