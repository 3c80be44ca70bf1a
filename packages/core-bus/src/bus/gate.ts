import { defineProtocol, type Protocol } from '../ports/link.js';
import type { NamedTarget } from './address-space.js';
import type { BusTarget } from './target.js';

/**
 * Stands between the CPU and a mapped range, for a bus clock or a power domain that another block controls.
 * It returns what answers in place of `behind`, or undefined while it is open. The CPU keeps the answer, so
 * the gate's owner emits `probes.remap` when that changes.
 */
export type BusGate = (behind: NamedTarget) => BusTarget | undefined;

export const busGate: Protocol<BusGate> = defineProtocol('bus gate');
