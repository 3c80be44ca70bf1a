import { hex } from '@zynqsim/core-bus';
import type { BootHeader, RegisterWrite, SlotFault } from '../image/boot-header.js';
import type { Lockdown } from './header-rules.js';

/** How the BootROM reads the flash. A stacked pair is `single` to it: it sees only the first chip. */
export interface Wiring {
  readonly chips: 'single' | 'dual-parallel';
  /** Data lines of each chip. */
  readonly lanes: 1 | 2 | 4;
}

/** Neighbouring slots that were passed over for one reason. */
export interface RejectedSlots {
  readonly first: number;
  readonly last: number;
  readonly reason: SlotFault;
}

export interface ChosenImage {
  readonly slot: number;
  /** In the flash as the controller shows it. */
  readonly offset: number;
  readonly header: BootHeader;
  /** The pairs of the register-init list that took effect. */
  readonly registerWrites: readonly RegisterWrite[];
}

/** What one run of the BootROM did, as plain data. */
export interface RomReport {
  /** `jtag`: it waits for a debugger. `unsupported`: the simulation cannot say what it does. */
  readonly outcome: 'handoff' | 'lockdown' | 'jtag' | 'unsupported';
  /** The error code in REBOOT_STATUS; 0 for none. */
  readonly code: number;
  /** The outcome in one sentence. */
  readonly message: string;
  /** MULTIBOOT_ADDR before and after. */
  readonly startSlot: number;
  readonly endSlot: number;
  /** Missing if the probe found no flash. */
  readonly wiring?: Wiring;
  readonly rejected: readonly RejectedSlots[];
  /** The first valid header. The choice is final, even if it then locks down. */
  readonly image?: ChosenImage;
}

export type Ending = Pick<RomReport, 'outcome' | 'code' | 'message'>;

export function lockedDown({ code, cause }: Lockdown): Ending {
  return {
    outcome: 'lockdown',
    code,
    message: `The BootROM locked down with code ${hex(code, 4)}: ${cause}.`,
  };
}

export function unsupported(message: string): Ending {
  return { outcome: 'unsupported', code: 0, message };
}

/** The report of a run that never looked at a slot. */
export function withoutSearch(ending: Ending, slot: number): RomReport {
  return { ...ending, startSlot: slot, endSlot: slot, rejected: [] };
}
