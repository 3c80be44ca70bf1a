import { NEVER, type StreamOutputPort, type Time } from '@zynqsim/core-bus';
import { APPLICATION_WORDS, Bit, Word } from '../engine/descriptor.js';
import { Latency } from '../engine/engine.js';
import { stalled, waitedLong } from '../engine/stall.js';
import { Outlet } from '../stream/outlet.js';
import { stepOf } from '../stream/pacer.js';
import { obstacleOf } from '../stream/route.js';
import { Channel, type ChannelSetup } from './channel.js';
import { channelRegisters } from './registers.js';

/** A control packet is a flag word, 0xA in its top four bits, and then the application words. */
const CONTROL_FLAG_BYTE = 0xa0;
const CONTROL_PACKET_BYTES = 4 + 4 * APPLICATION_WORDS;
const CONTROL_FIFO_BYTES = 64;

/** The transmit channel: memory to stream. */
export class Mm2s extends Channel {
  /** `movedAt` is when bytes last left, or the transfer began. */
  private readonly packet: { ends: boolean; open: boolean; movedAt: Time };
  private readonly data: Outlet;
  private readonly control: Outlet;

  constructor(
    setup: ChannelSetup,
    private readonly dataPort: StreamOutputPort,
    private readonly controlPort: StreamOutputPort,
  ) {
    super(setup);
    const { context } = setup;
    this.packet = context.state('mm2s.packet', { ends: false, open: false, movedAt: NEVER });
    const onRoom = (): void => {
      this.packet.movedAt = context.scheduler.now;
      if (!this.pacer.waiting) this.wake();
    };
    this.data = new Outlet(context, 'mm2s.data', dataPort, { onRoom });
    this.control = new Outlet(context, 'mm2s.control', controlPort, { onRoom });
  }

  override reset(): void {
    super.reset();
    Object.assign(this.packet, { ends: false, open: false, movedAt: NEVER });
    this.data.clear();
    this.control.clear();
  }

  /** It is common to take receive interrupts and to collect transmit descriptors in passing. */
  protected override get interruptExpected(): boolean {
    return !(this.job.chained && this.bank.isSet(channelRegisters.s2mm.control.IOC_IrqEn));
  }

  protected reviewStream(): void {
    const { job, packet, data } = this;
    if (this.pacer.waiting || !stalled(this.context, packet.movedAt)) return;
    const obstacle = obstacleOf(this.busy && data.empty ? this.controlPort : this.dataPort);
    // What was sent may be stuck further on, so the far end is asked even when this channel is done.
    if (typeof obstacle !== 'string') obstacle(this.busy);
    if (this.busy) {
      const sent = `with ${job.done - data.queue.length} of ${job.length} bytes sent`;
      if (typeof obstacle === 'string') this.reportStall(packet.movedAt, `${sent}: ${obstacle}`);
    } else if (packet.open && !this.halted) {
      this.reportStall(
        packet.movedAt,
        'for the rest of a packet: its last descriptor lacks TXEOF, so there was no TLAST and no interrupt',
        'Set TXEOF (bit 26 of the control word) in the last descriptor of every packet.',
      );
    }
  }

  /** Firmware that times out usually resets the core, and with it the evidence. */
  beforeSoftReset(): void {
    if (this.busy && waitedLong(this.context, this.packet.movedAt)) this.reviewStream();
  }

  protected open(buffer: number, length: number, flags: number, descriptor?: Uint8Array): void {
    const { packet } = this;
    this.begin(buffer, -1, length, descriptor ? Latency.descriptor : Latency.start);
    packet.ends = (flags & Bit.endOfPacket) !== 0;
    packet.open = !packet.ends;
    packet.movedAt = this.context.scheduler.now;
    this.interrupts.packetStarted();
    if (descriptor && flags & Bit.startOfPacket && this.setup.config.C_SG_INCLUDE_STSCNTRL_STRM) {
      const control = new Uint8Array(CONTROL_PACKET_BYTES);
      control[3] = CONTROL_FLAG_BYTE;
      control.set(descriptor.subarray(Word.application), 4);
      this.control.send(control, true);
    }
  }

  protected step(): void {
    const { job, pacer, memory, packet, keyhole } = this;
    while (this.data.empty && this.control.queue.length <= CONTROL_FIFO_BYTES) {
      if (job.done === job.length) {
        this.complete(this.reportedLength, packet.ends);
        return;
      }
      const wanted = Math.min(stepOf(job.length), job.length - job.done);
      if (!pacer.admit(wanted)) return;
      const count = keyhole ? wanted : memory.extent(job.source + job.done, wanted);
      const bytes = memory.readBuffer(job.source, job.done, count, keyhole);
      pacer.spend(count);
      job.done += count;
      packet.movedAt = this.context.scheduler.now;
      this.data.send(bytes, packet.ends && job.done === job.length);
    }
  }
}
