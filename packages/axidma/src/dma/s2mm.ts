import { formatTime, NEVER, type StreamInputPort, type Time } from '@zynqsim/core-bus';
import { channelDiagnostics as codes } from '../diagnostics.js';
import { APPLICATION_WORDS, Bit, Word, wordAt } from '../engine/descriptor.js';
import { Latency } from '../engine/engine.js';
import { DmaFault } from '../engine/memory.js';
import { stalled } from '../engine/stall.js';
import { serveInput } from '../stream/route.js';
import { Channel, type ChannelSetup } from './channel.js';

const STATUS_BYTES = 4 * APPLICATION_WORDS;

type Reception = {
  /** The buffer is full or holds the end of a packet, and its last write is on its way. */
  closing: boolean;
  /** The start and end bits for the buffer's descriptor. */
  flags: number;
  packetBytes: number;
  everArmed: boolean;
  everFed: boolean;
  /** When bytes last came, or the buffer was opened. */
  movedAt: Time;
  /** Since when data has been offered with no buffer to take it. */
  refusedSince: Time;
  explained: boolean;
  /** The last words of the status packet, and whether it has ended. */
  status: Uint8Array;
  statusComplete: boolean;
};

function noReception(): Reception {
  return {
    closing: false,
    flags: 0,
    packetBytes: 0,
    everArmed: false,
    everFed: false,
    movedAt: NEVER,
    refusedSince: NEVER,
    explained: false,
    status: new Uint8Array(STATUS_BYTES),
    statusComplete: false,
  };
}

/** The receive channel: stream to memory. */
export class S2mm extends Channel {
  private readonly reception: Reception;
  private readonly wakeSources: (() => void)[] = [];

  constructor(
    setup: ChannelSetup,
    private readonly input: StreamInputPort,
    private readonly statusInput: StreamInputPort,
  ) {
    super(setup);
    this.reception = setup.context.state('s2mm.reception', noReception());
    if (!setup.limits.present) return;
    const { context } = setup;
    const explain = (senderWaits: boolean): void => this.explainRefusal(senderWaits);
    this.wakeSources.push(serveInput(context, input, (data, last) => this.accept(data, last), { explain }));
    if (this.hasStatusStream)
      this.wakeSources.push(serveInput(context, statusInput, (data, last) => this.acceptStatus(data, last)));
  }

  override reset(): void {
    super.reset();
    Object.assign(this.reception, noReception());
    for (const wake of this.wakeSources) wake();
  }

  protected reviewStream(failed: boolean): void {
    const { job, reception, input } = this;
    if (job.phase === 'idle') {
      // A source that runs freely is left waiting by correct firmware too, so this is only a note.
      if (this.refusing && !reception.explained && !this.halted)
        this.report(codes['dma-receive-pending'], this.describeRefusal());
      return;
    }
    if (this.pacer.waiting || !stalled(this.context, reception.movedAt)) return;
    const source = (port: StreamInputPort): string =>
      port.connected ? `from ${port.peers[0].path}` : `on ${port.name}, which is wired to nothing`;
    if (reception.closing) {
      this.reportStall(reception.movedAt, `for a status packet ${source(this.statusInput)}`);
    } else if (reception.packetBytes > 0) {
      this.reportStall(
        reception.movedAt,
        `for TLAST ${source(input)}, after ${reception.packetBytes} bytes of a packet`,
        'Make the source assert TLAST on the last beat of each packet, and every block on the way carry it.',
      );
    } else if (!job.chained || !input.connected || (failed && !reception.everFed)) {
      // A ring that has had data is always left waiting for more.
      const cause = `S2MM has waited since ${formatTime(reception.movedAt)} for data ${source(input)}.`;
      this.report(codes['dma-receive-pending'], cause);
    }
  }

  protected open(buffer: number, length: number, _flags: number, descriptor?: Uint8Array): void {
    const { reception } = this;
    // The time between descriptors has been spent closing the previous one.
    this.begin(-1, buffer, length, descriptor ? 0 : Latency.start);
    reception.closing = false;
    reception.flags = reception.packetBytes === 0 ? Bit.startOfPacket : 0;
    reception.everArmed = true;
    reception.movedAt = this.context.scheduler.now;
    reception.refusedSince = NEVER;
    reception.explained = false;
  }

  protected step(): void {
    if (this.reception.closing) this.close();
    else this.input.ready();
  }

  private get hasStatusStream(): boolean {
    return this.setup.scatterGather && this.setup.config.C_SG_INCLUDE_STSCNTRL_STRM;
  }

  private accept(data: Uint8Array, last: boolean): number {
    const { job, reception, pacer, memory, keyhole } = this;
    if (job.phase !== 'moving' || reception.closing) {
      if (reception.refusedSince === NEVER) reception.refusedSince = this.context.scheduler.now;
      return 0;
    }
    const count = Math.min(data.length, job.length - job.done);
    if (count === 0 || !pacer.admit(count)) return 0;
    const mapped = keyhole ? count : memory.extent(job.destination + job.done, count);
    try {
      memory.writeBuffer(
        job.destination,
        job.done,
        mapped < data.length ? data.subarray(0, mapped) : data,
        keyhole,
      );
      if (mapped < count) memory.write(job.destination + job.done + mapped, data.subarray(mapped, count));
    } catch (error) {
      this.fail(error);
      return count;
    }
    pacer.spend(count);
    if (reception.packetBytes === 0) this.interrupts.packetStarted();
    job.done += count;
    reception.packetBytes += count;
    reception.everFed = true;
    reception.movedAt = this.context.scheduler.now;
    if (last && count === data.length) reception.flags |= Bit.endOfPacket;
    if (reception.flags & Bit.endOfPacket || job.done === job.length) {
      reception.closing = true;
      if (count < data.length) reception.refusedSince = reception.movedAt;
      pacer.wakeAfter(Latency.descriptor);
    }
    return count;
  }

  /** Keeps the last five words, so a flag word ahead of them drops out. */
  private acceptStatus(data: Uint8Array, last: boolean): number {
    const { reception } = this;
    if (reception.statusComplete) return 0;
    const kept = data.subarray(-STATUS_BYTES);
    reception.status.copyWithin(0, kept.length).set(kept, STATUS_BYTES - kept.length);
    reception.statusComplete = last;
    if (last && reception.closing && !this.pacer.waiting) this.pacer.wakeAfter(1);
    return data.length;
  }

  private close(): void {
    const { job, reception } = this;
    const ended = (reception.flags & Bit.endOfPacket) !== 0;
    if (!job.chained) {
      this.bank.store(this.registers.length, job.done);
      if (!ended) {
        const cause = `The ${job.length}-byte buffer at ${this.context.symbols.describe(job.destination)} filled before ${this.input.peers[0]?.path} asserted TLAST.`;
        throw new DmaFault('DMAIntErr', codes['dma-missing-tlast'], cause);
      }
    } else if (this.hasStatusStream) {
      if (ended && !reception.statusComplete) return;
      this.writeApplicationWords(ended);
    }
    if (ended) reception.packetBytes = 0;
    reception.closing = false;
    this.complete(reception.flags | this.reportedLength, ended);
  }

  private writeApplicationWords(ended: boolean): void {
    const { status, packetBytes } = this.reception;
    this.descriptors.write(this.current + Word.application, ended ? status : new Uint8Array(STATUS_BYTES));
    if (!ended) return;
    const announced = wordAt(status, STATUS_BYTES - 4) & (2 ** this.setup.limits.lengthBits - 1);
    if (this.setup.config.C_SG_USE_STSAPP_LENGTH && announced !== packetBytes) {
      const cause = `The status stream announced ${announced} bytes, but the packet had ${packetBytes}.`;
      throw new DmaFault('DMAIntErr', codes['dma-status-length'], cause);
    }
    status.fill(0);
    this.reception.statusComplete = false;
    this.statusInput.ready();
  }

  private get refusing(): boolean {
    return !this.busy && stalled(this.context, this.reception.refusedSince) && this.errors.length === 0;
  }

  /** Called by the transmit channel, of this DMA or another, whose data is being refused. */
  private explainRefusal(senderWaits: boolean): void {
    // Stopping both channels rightly leaves some data on its way.
    const stopped = this.reception.everArmed && this.halted && !senderWaits;
    if (!this.refusing || stopped) return;
    this.reception.explained = true;
    this.context.report(
      codes['dma-receive-not-armed'],
      `${this.describeRefusal()} What was transmitted is stalled.`,
      {
        cure:
          this.job.chained && !this.halted
            ? 'Free the received descriptors and hand them to the hardware again.'
            : undefined,
      },
    );
  }

  private describeRefusal(): string {
    const { reception, job } = this;
    const starter = this.setup.scatterGather ? 'S2MM_TAILDESC' : 'S2MM_LENGTH';
    let reason = `it was never armed: ${this.halted ? 'RS is 0' : `${starter} has not been written`}`;
    if (reception.everArmed && this.halted) reason = 'it has been halted';
    else if (reception.everArmed)
      reason = job.chained
        ? 'it has used every descriptor up to the tail'
        : 'it was not armed again after its last packet';
    return `${this.input.peers[0]?.path} has offered data since ${formatTime(reception.refusedSince)}, but S2MM takes none because ${reason}.`;
  }
}
