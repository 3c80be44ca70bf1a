import {
  type Alarm,
  type BlockContext,
  coreControl,
  defineBlock,
  defineDiagnostics,
  isBusError,
  MICROSECOND,
  MILLISECOND,
  type Model,
  type PortsOf,
  param,
  port,
  Topic,
} from '@zynqsim/core-bus';
import { Chip, CPU1_WAIT_LOOP } from './chip.js';
import { type RomReport, unsupported, withoutSearch } from './report.js';
import { findImage, readLoader } from './search.js';

export const bootRomDiagnostics = defineDiagnostics({
  'boot-rom-lockdown': {
    class: 'firmware',
    summary:
      'The BootROM found nothing that it could start. It leaves its code in REBOOT_STATUS and waits for a reset.',
    cure: '`zynqsim boot` and `zynqsim image info` explain the search. After a warm reset, check what state the flash was left in.',
  },
  'boot-not-modelled': {
    class: 'not-modelled',
    summary: 'Booting from NOR, NAND or SD, and encrypted images, are not modelled.',
    cure: 'Boot a plain image from QSPI, or load the application directly with `zynqsim run`.',
  },
});

const JTAG = 0;
const QSPI = 1;
const OTHER_MODES: Readonly<Record<number, string>> = { 2: 'NOR flash', 4: 'NAND flash', 5: 'an SD card' };
const JTAG_CODE = 0x0002;
/** Stands for the ROM's own start-up, and lets the flash power up. */
const START_UP_TIME = MILLISECOND;
/** Lets a PLL that the register-init list restarted lock again. */
const SETTLING_TIME = 100 * MICROSECOND;

const ports = { bus: port.master(), control: port.uses(coreControl) };

/** The BootROM inside a board. */
export interface BootRom {
  /** Emits as each run ends, before the loader's first instruction. */
  readonly finished: Topic<RomReport>;
  /** Of the run since the last reset, once it has ended. */
  readonly report: RomReport | undefined;
}

type Step = 'straps' | 'search' | 'copy' | 'finish' | 'done';

class BootRomModel implements BootRom, Model {
  readonly finished: Topic<RomReport> = new Topic();
  private readonly chip: Chip;
  private readonly alarm: Alarm;
  /** `downloaded`: the symbols are those of firmware that a debugger loaded. */
  private readonly debugged: { downloaded: boolean };
  private readonly state: { step: Step; report: RomReport | undefined };

  constructor(private readonly context: BlockContext<unknown, PortsOf<typeof ports>>) {
    this.chip = new Chip(context.ports.bus);
    this.state = context.state<typeof this.state>('progress', { step: 'straps', report: undefined });
    this.debugged = context.state('debugger', { downloaded: false }, 'power-off');
    this.alarm = context.alarm('step', () => this.advance());
  }

  get report(): RomReport | undefined {
    return this.state.step === 'done' ? this.state.report : undefined;
  }

  reset(): void {
    this.alarm.after(0);
  }

  /** A debugger takes over, so no search starts. The next reset obeys the straps again. */
  preconfigure(): void {
    const { chip, state } = this;
    this.alarm.cancel();
    state.step = 'done';
    this.debugged.downloaded = true;
    this.context.quietly(() => {
      this.setUp();
      if (chip.bootMode === JTAG) chip.record(this.waitForJtag());
    });
  }

  private advance(): void {
    const { state, context } = this;
    if (state.step === 'finish' && state.report) {
      this.finish(state.report);
      return;
    }
    context.scheduler.takeStall();
    // The probe tries commands that the flash may not take, which is no firmware's fault.
    const delay = context.quietly(() => {
      try {
        return this.work();
      } catch (error) {
        if (!isBusError(error)) throw error;
        const ending = unsupported(`The BootROM's own access failed: ${error.message}.`);
        return this.next('finish', 0, {
          ...withoutSearch(ending, this.chip.multibootSlot),
          ...state.report,
          ...ending,
        });
      }
    });
    this.alarm.after(delay + context.scheduler.takeStall());
  }

  /** Does one step, and returns the time until the next. */
  private work(): number {
    const { chip } = this;
    const { step, report } = this.state;
    if (step === 'copy' && report) {
      chip.writeLoader(readLoader(chip, report));
      return this.next('finish', 0, report);
    }
    if (step === 'search') {
      const found = findImage(chip, chip.multibootSlot);
      return this.next(found.outcome === 'handoff' ? 'copy' : 'finish', SETTLING_TIME, found);
    }
    this.setUp();
    const mode = chip.bootMode;
    if (mode === QSPI) return this.next('search', START_UP_TIME, undefined);
    if (mode === JTAG) return this.next('finish', 0, this.waitForJtag());
    const ending = unsupported(`The straps select booting from ${OTHER_MODES[mode]}, which is not modelled.`);
    return this.next('finish', 0, withoutSearch(ending, chip.multibootSlot));
  }

  private next(step: Step, delay: number, report: RomReport | undefined): number {
    Object.assign(this.state, { step, report });
    return delay;
  }

  private setUp(): void {
    this.chip.setUp();
    if (this.chip.writeWaitLoop()) this.context.ports.control.service?.startCore(1, CPU1_WAIT_LOOP);
  }

  private waitForJtag(): RomReport {
    const message = 'The straps select JTAG, so the BootROM waits for a debugger.';
    return withoutSearch({ outcome: 'jtag', code: JTAG_CODE, message }, this.chip.multibootSlot);
  }

  private finish(report: RomReport): void {
    const { context } = this;
    const { outcome, code, message, image } = report;
    this.state.step = 'done';
    this.chip.record(report);
    context.event('boot', `BootROM ${outcome}`, { code, ...(image && { offset: image.offset }) });
    if (outcome === 'handoff' && this.debugged.downloaded) {
      // What starts now is another program, to which those names would be wrong.
      context.symbols.clear();
      this.debugged.downloaded = false;
    }
    this.finished.emit(report);
    if (outcome === 'lockdown')
      context.report(bootRomDiagnostics['boot-rom-lockdown'], message, { key: code });
    if (outcome === 'unsupported') context.report(bootRomDiagnostics['boot-not-modelled'], message);
    if (outcome === 'handoff' && image) context.ports.control.service?.startCore(0, image.header.entry);
  }
}

export const bootRomBlock = defineBlock({
  type: 'boot-rom',
  summary:
    'The BootROM. After every reset it obeys the straps: it boots from QSPI flash, or waits for a debugger.',
  config: param.group({}),
  ports: () => ports,
  diagnostics: [bootRomDiagnostics],
  create: (context): BootRom => new BootRomModel(context),
});
