import type { Ramp, ReadKind, StateSummary } from '../bus/target.js';
import type { Time } from '../time/time.js';
import type { RegisterInfo, RegisterSlot } from './declare.js';

export type Reader = (index: number) => number;
export type ReadHook = (value: number, index: number) => void;
/** `written` is the value on the bus, command bits included; `previous` is what the register held. */
export type WriteHook = (written: number, previous: number, index: number) => void;

export type Hook =
  | 'accept'
  | 'written'
  | 'compute'
  | 'take'
  | 'afterRead'
  | 'consumes'
  | 'steadyUntil'
  | 'ramp'
  | 'wrapsAt'
  | 'summary'
  | 'outside';

/** A word with its access rules unpacked and its hooks, so that an access touches one object. */
export class Slot implements RegisterSlot {
  readonly position: number;
  readonly stored: number;
  readonly clearing: number;
  readonly setting: number;
  readonly toggling: number;
  readonly readable: number;
  readonly clearedByRead: number;
  readonly unmodelled: number;
  kind: ReadKind = 'steady';
  compute: Reader | undefined = undefined;
  take: Reader | undefined = undefined;
  afterRead: ReadHook | undefined = undefined;
  consumes: ((index: number) => boolean) | undefined = undefined;
  steadyUntil: (() => Time) | undefined = undefined;
  ramp: ((index: number) => Ramp | undefined) | undefined = undefined;
  wrapsAt: ((index: number) => Time) | undefined = undefined;
  summary: StateSummary | undefined = undefined;
  outside: Reader | undefined = undefined;
  accept: ((written: number, index: number) => boolean) | undefined = undefined;
  written: WriteHook | undefined = undefined;

  constructor(
    readonly register: RegisterInfo,
    readonly index: number,
  ) {
    const { masks, fields } = register;
    this.position = register.position + index;
    this.stored = masks.rw | masks.wo;
    this.clearing = masks.w1c;
    this.setting = masks.w1s;
    this.toggling = masks.toggle;
    this.readable = ~masks.wo;
    this.clearedByRead = masks.rc;
    this.unmodelled = fields.reduce((mask, field) => (field.unmodelled ? mask | field.mask : mask), 0);
  }
}
