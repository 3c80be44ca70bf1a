import type { Reporter, Time } from '@zynqsim/core-bus';

/** How long the chip stays busy: its data sheet's time, a fixed number of status reads, or not at all. */
export type FlashTiming = 'typical' | 'maximum' | 'polls' | 'instant';

export type CommandDetail = Readonly<Record<string, number | string | boolean>>;

/** What a chip needs from around it: a board, or the few lines that stand in for one. */
export interface ChipHost {
  now(): Time;
  readonly report: Reporter;
  /** Firmware is polling for something that happens at `time`. */
  waitingFor?(time: Time): void;
  /** Hears of each command while the topic has listeners. */
  readonly trace?: {
    readonly topic: { readonly active: boolean };
    command(name: string, detail: CommandDetail, duration: Time | undefined): void;
  };
}

export interface ChipSettings {
  readonly timing: FlashTiming;
  readonly busyPolls: number;
  readonly seed: number;
}
