import { type ImageInfo, inspectImages, type RomReport } from '@zynqsim/boot-rom';
import { type ResetEvent, type Time, Topic } from '@zynqsim/core-bus';
import type { BootFlash } from '../machine/boot-flash.js';
import type { ZynqMachine } from '../machine/zynq-machine.js';
import { bootRomOf } from './boot-machine.js';
import { findUnreachable, leftoverMode, searchWindow, type UnreachableHeader } from './unreachable.js';

/** One run of the BootROM. */
export interface BootAttempt {
  /** When it ended. */
  readonly time: Time;
  readonly reset: ResetEvent;
  readonly rom: RomReport;
  /** Set when the flash was not in its plain state, as in "switched to bank 1". */
  readonly flashMode?: string;
  /** Looked for only after a lockdown. */
  readonly unreachable: readonly UnreachableHeader[];
}

/** How a board booted, as plain data. Offsets are in the flash as firmware addresses it. */
export interface BootStory {
  readonly version: 1;
  readonly flash: {
    readonly part: string;
    readonly wiring: BootFlash['wiring'];
    readonly size: number;
    /** How much of it the BootROM searches. */
    readonly window: number;
  };
  /** What the flash holds now. */
  readonly images: readonly ImageInfo[];
  /** The latest 100, in order. */
  readonly attempts: readonly BootAttempt[];
}

const MOST_ATTEMPTS = 100;

/** Follows every run of a machine's BootROM, from now on. */
export class BootWatcher {
  readonly attempted: Topic<BootAttempt> = new Topic();
  private readonly attempts: BootAttempt[] = [];
  private readonly flash: BootFlash;
  private reset: ResetEvent = { kind: 'power-on', cause: 'power-on' };

  constructor(private readonly machine: ZynqMachine) {
    this.flash = machine.flash;
    machine.system.probes.reset.listen((reset) => {
      this.reset = reset;
    });
    bootRomOf(machine).finished.listen((rom) => this.note(rom));
  }

  get latest(): BootAttempt | undefined {
    return this.attempts.at(-1);
  }

  story(): BootStory {
    const { flash } = this;
    return {
      version: 1,
      flash: {
        part: flash.chips[0].description.name,
        wiring: flash.wiring,
        size: flash.size,
        window: searchWindow(flash),
      },
      images: inspectImages(flash.read()),
      attempts: [...this.attempts],
    };
  }

  private note(rom: RomReport): void {
    const { flash, machine, reset } = this;
    const warm = reset.kind !== 'power-on';
    const unreachable =
      rom.outcome === 'lockdown' ? findUnreachable(inspectImages(flash.read()), rom, flash, warm) : [];
    const attempt = { time: machine.now, reset, rom, flashMode: leftoverMode(flash), unreachable };
    if (this.attempts.push(attempt) > MOST_ATTEMPTS) this.attempts.shift();
    this.attempted.emit(attempt);
  }
}
