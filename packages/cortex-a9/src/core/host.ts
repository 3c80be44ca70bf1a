import type { BlockContext, MasterPort, SerialPort, Time } from '@zynqsim/core-bus';
import type { Debugger } from '../debug/debugger.js';
import type { Decoder } from '../isa/decoder.js';
import type { PageWatch } from '../memory/page-watch.js';
import type { Core } from './core.js';
import type { Timebase } from './timebase.js';

/** What the cores of one processor share. */
export interface Host
  extends Pick<
    BlockContext<unknown, unknown>,
    'name' | 'scheduler' | 'pool' | 'probes' | 'options' | 'symbols' | 'report' | 'requester'
  > {
  readonly bus: MasterPort;
  readonly console: SerialPort;
  readonly decoder: Decoder;
  readonly timebase: Timebase;
  readonly watch: PageWatch;
  readonly debugger: Debugger;
  /** How often a block is reached before it is translated. */
  readonly hotThreshold: number;
  /** A core has started, stopped, or may need to: choose again which one runs. */
  reschedule(): void;
  /** Recomputes how long the running core may go on. */
  retime(): void;
  sendEvent(): void;
  /** A device has said that polling it is in vain until then. */
  noteHint(hint: Time): void;
  /** `answered`: the core was in a loop that only the host could end. */
  noteWake(core: Core, answered: boolean): void;
}
