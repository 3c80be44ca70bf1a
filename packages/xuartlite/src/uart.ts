import {
  type Alarm,
  type BlockContext,
  BusError,
  defineBlock,
  defineDiagnostics,
  type Fifo,
  type Model,
  type ParamValue,
  PollWatcher,
  type PortsOf,
  param,
  port,
  type RegisterBank,
  SECOND,
  type Time,
} from '@zynqsim/core-bus';
import { FIFO_DEPTH, uartLiteRegisters } from './registers.js';

const { RX_FIFO, TX_FIFO, STAT, CTRL } = uartLiteRegisters;

const uartLiteDiagnostics = defineDiagnostics({
  'uartlite-fifo-error': {
    class: 'firmware',
    summary:
      'The firmware read the empty receive FIFO or wrote the full transmit FIFO of a UART Lite, which answers with a bus error.',
    cure: 'Check STAT.rxValid before each read and STAT.txFull before each write.',
  },
  'uartlite-rx-overrun': {
    class: 'firmware',
    summary: 'In loopback, a byte arrived at a full receive FIFO and was dropped.',
    cure: 'Read what has arrived before sending more than 16 bytes.',
  },
});

const uartLiteConfig = param.group({
  C_BAUDRATE: param.integer({ min: 1, max: 100_000_000, default: 9600 }),
  C_DATA_BITS: param.integer({ min: 5, max: 8, default: 8 }),
  C_USE_PARITY: param.flag({ default: false }),
  C_ODD_PARITY: param.flag({ default: false }),
  loopback: param.flag({
    default: false,
    about: 'The transmit pin is wired to the receive pin, not to the host',
  }),
});

const uartLitePorts = {
  S_AXI: port.target(0x1_0000),
  clock: port.clockInput(100_000_000),
  interrupt: port.output(),
  serial: port.serial(),
};

type Context = BlockContext<ParamValue<typeof uartLiteConfig>, PortsOf<typeof uartLitePorts>>;

/** AXI UART Lite (PG142). The host types a character only when the firmware wants one and has read the last. */
class UartLite {
  private readonly bank: RegisterBank<'axi_uartlite'>;
  private readonly rx: Fifo;
  /** A byte stays here until it has been sent. */
  private readonly tx: Fifo;
  private readonly sending: Alarm;
  private readonly receiving: Alarm;
  private readonly polls: PollWatcher;
  /** What the host typed and the firmware threw away unread. No reset reaches the host, so none clears it. */
  private readonly owed: { bytes: number[] };
  private readonly arrival: { polled: boolean };
  private readonly characterTime: Time;
  private readonly dataMask: number;

  constructor(private readonly context: Context) {
    const { config, ports } = context;
    const frameBits = 1 + config.C_DATA_BITS + Number(config.C_USE_PARITY) + 1;
    this.characterTime = Math.round((frameBits * SECOND) / config.C_BAUDRATE);
    this.dataMask = (1 << config.C_DATA_BITS) - 1;
    this.bank = context.registers(uartLiteRegisters);
    this.rx = context.fifo('rxFifo', FIFO_DEPTH);
    this.tx = context.fifo('txFifo', FIFO_DEPTH);
    this.sending = context.alarm('txCharacter', () => this.sent());
    this.receiving = context.alarm('rxCharacter', () => this.arrive());
    this.polls = new PollWatcher(context);
    this.owed = context.state('typed', { bytes: [] as number[] }, 'power-off');
    this.arrival = context.state('arrival', { polled: false });
    this.bank
      .consume(
        RX_FIFO,
        () => this.read(),
        () => this.rx.peek(),
      )
      .onWrite(TX_FIFO, (byte) => this.write(byte))
      .compute(STAT, () => this.status)
      .onRead(STAT, () => this.offer(this.polls.statusRead(this.tx.empty)))
      .consumeWhile(STAT, () => !this.polls.isSettled(this.tx.empty, this.ready))
      .onWrite(CTRL, (command) => this.control(command))
      .mayRepeat([CTRL], () => `${this.rx.length} ${this.tx.length} ${this.receiving.due}`);
    ports.S_AXI.serve(this.bank);
    ports.serial.serve({
      inputArrived: () => this.offer(this.polls.waiting),
      awaitsInput: () => this.listening && (this.polls.waiting || this.interrupts),
      lastAskedAt: () => (this.interrupts ? context.scheduler.now : this.polls.lastReadAt),
    });
  }

  beforeReset(): void {
    this.clearReceiver();
  }

  private get interrupts(): boolean {
    return this.bank.isSet(CTRL.interruptEnable);
  }

  private get listening(): boolean {
    return !this.context.config.loopback && this.rx.empty;
  }

  /** Whether a character would be sent if the firmware asked for one. */
  private get ready(): boolean {
    const typed = this.owed.bytes.length + this.context.ports.serial.pending > 0;
    return typed && !this.receiving.armed && this.listening;
  }

  private get status(): number {
    const { rx, tx } = this;
    return (
      (this.bank.value(STAT) & STAT.overrun.mask) |
      STAT.rxValid.encode(!rx.empty) |
      STAT.rxFull.encode(rx.full) |
      STAT.txEmpty.encode(tx.empty) |
      STAT.txFull.encode(tx.full) |
      STAT.interruptEnabled.encode(this.interrupts)
    );
  }

  private refuse(cause: string): never {
    this.context.report(uartLiteDiagnostics['uartlite-fifo-error'], `The firmware ${cause}.`, { key: cause });
    throw new BusError('slave', `the firmware ${cause}`);
  }

  private read(): number {
    if (this.rx.empty) this.refuse('read the empty receive FIFO');
    const byte = this.rx.pop();
    this.polls.dataAccessed();
    this.offer(false);
    return byte;
  }

  private write(byte: number): void {
    if (!this.tx.push(byte & this.dataMask)) this.refuse('wrote to the full transmit FIFO');
    this.polls.dataAccessed();
    if (!this.sending.armed) this.sending.after(this.characterTime);
  }

  private control(command: number): void {
    if (command & CTRL.txReset.mask) {
      this.tx.clear();
      this.sending.cancel();
    }
    if (command & CTRL.rxReset.mask) this.clearReceiver();
    this.offer(false);
  }

  private clearReceiver(): void {
    if (!this.context.config.loopback) this.owed.bytes.unshift(...this.rx.save());
    this.rx.clear();
    this.receiving.cancel();
  }

  private sent(): void {
    const { config, ports } = this.context;
    const byte = this.tx.pop();
    if (config.loopback) this.receive(byte);
    else ports.serial.transmit(byte);
    if (this.tx.empty) this.interrupt();
    else this.sending.after(this.characterTime);
  }

  private receive(byte: number): void {
    if (!this.rx.push(byte & this.dataMask)) {
      this.bank.set(STAT.overrun, true);
      this.context.report(
        uartLiteDiagnostics['uartlite-rx-overrun'],
        'A byte arrived at the full receive FIFO.',
      );
    } else if (this.rx.length === 1) this.interrupt();
  }

  private interrupt(): void {
    if (this.interrupts) this.context.ports.interrupt.pulse();
  }

  private offer(polled: boolean): void {
    if (!this.ready || !(polled || this.interrupts)) return;
    this.arrival.polled = polled && !this.interrupts;
    this.receiving.after(this.characterTime);
  }

  /** Drivers turn the interrupt off around each FIFO access, and a byte that came just then would go unannounced. */
  private arrive(): void {
    if (!this.arrival.polled && !this.interrupts) return;
    const byte = this.owed.bytes.shift() ?? this.context.ports.serial.take();
    if (byte !== undefined) this.receive(byte);
  }
}

export const uartLiteBlock = defineBlock({
  type: 'axi_uartlite',
  summary: 'AXI UART Lite: a fixed baud rate, 16-byte FIFOs and a pulsed interrupt',
  config: uartLiteConfig,
  ports: () => uartLitePorts,
  registers: [uartLiteRegisters],
  diagnostics: [uartLiteDiagnostics],
  create: (context): Model => new UartLite(context),
});
