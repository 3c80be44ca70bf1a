import type { Datapath } from './datapath.js';
import { axiSpiRegisters as R } from './registers.js';

const { IPISR, SPICR, SPISR } = R;

/** Fewer reads in a row are a driver's checks of separate flags. */
const READS_OF_A_POLL = 4;

interface StatusReads {
  idleReads: number;
  written: boolean;
  filledUninhibited: boolean;
  /** The latest read of SPISR showed both FIFOs empty, with a word still on its way. */
  lookedFinished: boolean;
}

/** Explains a failed run by what the firmware last read of a master's status. */
export class StatusReview {
  private readonly state: StatusReads;

  constructor(private readonly path: Datapath) {
    const state = path.context.state<StatusReads>('review', {
      idleReads: 0,
      written: false,
      filledUninhibited: false,
      lookedFinished: false,
    });
    this.state = state;
    const count = (): void => {
      state.idleReads = path.pending === 0 ? Math.min(state.idleReads + 1, READS_OF_A_POLL) : 0;
    };
    const restart = (): void => {
      state.idleReads = 0;
    };
    const statusRead = (): void => {
      count();
      state.lookedFinished = path.showsEmpty && path.rx.empty && path.pending > 0;
    };
    path.bank.onRead(SPISR, statusRead).onRead(IPISR, count).onRead(R.DRR, restart).beforeWrite(restart);
  }

  /** Follows a write to DTR. */
  queued(): void {
    this.state.written = true;
    this.state.filledUninhibited = !this.path.bank.isSet(SPICR.Inhibit);
  }

  review(): void {
    const { path, state } = this;
    if (!path.bank.isSet(SPICR.Master)) return;
    if (state.lookedFinished && !path.rx.empty)
      path.report(
        'axi-spi-reply-missed',
        'SPISR showed Tx_Empty and Rx_Empty while the last word was being shifted. Its reply is still in DRR.',
      );
    if (state.idleReads < READS_OF_A_POLL) return;
    path.report('axi-spi-idle-poll', `The status was being polled with nothing to send. ${this.cause()}`);
  }

  private cause(): string {
    const { rx, hasFifos } = this.path;
    if (!this.state.written) {
      const depth = hasFifos
        ? ''
        : ' The core has no FIFO (C_FIFO_DEPTH is 0), so it takes one word at a time.';
      return `Nothing was ever written to DTR.${depth}`;
    }
    if (rx.empty) return 'Every reply has been taken, and another comes only for another write to DTR.';
    const unread = `Unread replies in DRR: ${rx.length}.`;
    return this.state.filledUninhibited
      ? `SPICR.Inhibit was clear, so the words left as they were written: the TX FIFO is empty and can never fill. ${unread}`
      : `The transfer is over. ${unread}`;
  }
}
