import {
  type ClockInputPort,
  connect,
  InputError,
  type InputPort,
  type Port,
  type System,
  suggest,
} from '@zynqsim/core-bus';
import type { BoardDescription } from '../format/description.js';

export interface WireEnd {
  readonly instance: string;
  readonly port: string;
}

export interface BoardWire {
  /** Where the board says so. */
  readonly path: readonly string[];
  readonly from: WireEnd;
  readonly to: string | number;
}

const NUMBER_TEXT = /^(0x[0-9a-f]+|\d+)$/i;

export function wiresOf({ instances }: BoardDescription): BoardWire[] {
  return Object.entries(instances).flatMap(([instance, description]) =>
    Object.entries(description.connect).flatMap(([port, wire]) =>
      [wire].flat().map((to) => ({
        path: ['instances', instance, 'connect', port],
        from: { instance, port },
        to: typeof to === 'string' && NUMBER_TEXT.test(to) ? Number(to) : to,
      })),
    ),
  );
}

export function parseEnd(reference: string, { instances }: BoardDescription): WireEnd {
  const dot = reference.indexOf('.');
  const instance = dot < 0 ? reference : reference.slice(0, dot);
  if (!Object.hasOwn(instances, instance)) {
    throw new InputError(
      `there is no instance named "${instance}".${suggest(instance, Object.keys(instances))}`,
    );
  }
  if (dot < 0) throw new InputError(`"${reference}" does not name a port; write it as ${instance}.port.`);
  return { instance, port: reference.slice(dot + 1) };
}

function tie(port: Port, value: number): void {
  if (port.connected)
    throw new InputError(`${port.path} is already wired to ${port.peers[0].path}. Remove one of the two.`);
  if (port.kind === 'clock input') (port as ClockInputPort).clock.setFrequency(value);
  else if (port.kind === 'input') (port as InputPort).set(value);
  else
    throw new InputError(
      `${port.path} (${port.kind}) cannot take a number; only clock inputs and inputs can.`,
    );
}

/** Makes one wire. `isOptional` says of a port that its block may lack it, in which case the wire carries nothing. */
export function makeWire(
  system: System,
  board: BoardDescription,
  { from, to }: BoardWire,
  isOptional: (end: WireEnd) => boolean,
): void {
  const find = (end: WireEnd): Port | undefined => {
    const instance = system.instance(end.instance);
    return isOptional(end) ? instance.allPorts.get(end.port) : instance.port(end.port);
  };
  const near = find(from);
  if (typeof to === 'number') {
    if (near) tie(near, to);
    return;
  }
  const far = find(parseEnd(to, board));
  if (near && far) connect(near, far);
}
