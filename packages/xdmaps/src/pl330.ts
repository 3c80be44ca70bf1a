import { defineBlock, hex, type Model, param, port } from '@zynqsim/core-bus';
import { Channel, type ChannelHost } from './channel.js';
import { Fault, pl330Diagnostics } from './diagnostics.js';
import { INSTRUCTIONS } from './opcodes.js';
import { CHANNELS, EVENTS, pl330Registers } from './registers.js';

const { DBGCMD, DBGINST0, DBGINST1, DSR, FSRC, FSRD, FTRD, INT_EVENT_RIS, INTCLR, INTEN, INTMIS } =
  pl330Registers;

/** CPU_2x of a 667 MHz processor. */
const USUAL_CLOCK_HZ = 222_222_222;

export const pl330Block = defineBlock({
  type: 'ps7_dma',
  summary:
    'The DMA controller of the processing system (UG585, chapter 9): eight channels that run programs from memory.',
  config: param.group({}),
  registers: [pl330Registers],
  diagnostics: [pl330Diagnostics],
  ports: () => ({
    secure: port.target(0x1000),
    nonSecure: port.target(0x1000),
    bus: port.master(),
    irq: port.array(CHANNELS, port.output()),
    abort: port.output(),
    clock: port.clockInput(USUAL_CLOCK_HZ),
  }),
  create(context): Model {
    const { ports, report } = context;
    const bank = context.registers(pl330Registers);
    const setInterrupts = (active: number): void => {
      bank.store(INTMIS, active);
      for (const [index, line] of ports.irq.entries()) line.set((active >> index) & 1);
    };
    const host: ChannelHost = {
      context,
      bank,
      bus: ports.bus,
      clock: ports.clock.clock,
      sendEvent(event): void {
        const bit = 1 << event;
        if (bank.value(INTEN) & bit) setInterrupts(bank.value(INTMIS) | bit);
        else if (channels.filter((channel) => channel.wake(event)).length > 0) return;
        bank.store(INT_EVENT_RIS, bank.value(INT_EVENT_RIS) | bit);
      },
      takeEvent(event): boolean {
        const bit = (1 << event) & bank.value(INT_EVENT_RIS) & ~bank.value(INTEN);
        bank.store(INT_EVENT_RIS, bank.value(INT_EVENT_RIS) & ~bit);
        return bit !== 0;
      },
      faultsChanged: () => ports.abort.set((bank.value(FSRC) | bank.value(FSRD)) !== 0),
    };
    const channels: Channel[] = Array.from({ length: CHANNELS }, (_, index) => new Channel(host, index));

    const setManagerFault = (fault: Fault | undefined): void => {
      if (fault)
        report(pl330Diagnostics['dmac-fault'], `The manager aborted with ${fault.bit}: ${fault.message}.`);
      bank.set(DSR.status, DSR.status.values[fault ? 'faulting' : 'stopped']);
      bank.store(FSRD, fault ? 1 : 0);
      bank.store(FTRD, fault ? pl330Registers.FTR[fault.bit].mask | FTRD.dbg_instr.mask : 0);
      host.faultsChanged();
    };
    const executeDebugInstruction = (): void => {
      const opcode = bank.get(DBGINST0.instruction_byte0);
      const operand = bank.get(DBGINST0.instruction_byte1);
      const thread = bank.isSet(DBGINST0.debug_thread) ? channels[bank.get(DBGINST0.channel_num)] : undefined;
      const mnemonic = INSTRUCTIONS.get(opcode)?.mnemonic;
      if (mnemonic === 'KILL') {
        if (thread) thread.kill();
        else setManagerFault(undefined);
      } else if (!thread && bank.value(FSRD) !== 0) {
        report(
          pl330Diagnostics['dmac-fault'],
          'The manager is faulting, and takes no instruction but DMAKILL.',
        );
      } else if (mnemonic === 'GO' && !thread) {
        channels[operand % CHANNELS].go(bank.value(DBGINST1), (opcode & 2) !== 0);
      } else if (mnemonic === 'SEV' && operand >> 3 < EVENTS) {
        host.sendEvent(operand >> 3);
      } else {
        const cause = `${hex(opcode, 2)} ${hex(operand, 2)} is no instruction for the debug registers`;
        const fault = new Fault(mnemonic === 'SEV' ? 'operand_invalid' : 'undef_instr', cause);
        if (thread) thread.abort(fault, true);
        else setManagerFault(fault);
      }
    };

    bank.onWrite(DBGCMD, (command) => (command & 3) === 0 && executeDebugInstruction());
    bank.onWrite(INTCLR, (written) => {
      bank.store(INT_EVENT_RIS, bank.value(INT_EVENT_RIS) & ~(written & bank.value(INTMIS)));
      setInterrupts(bank.value(INTMIS) & ~written);
    });
    ports.secure.serve(bank);
    const refuse = (offset: number): number => {
      report(
        pl330Diagnostics['dmac-non-secure-port'],
        () => `An access at offset ${hex(offset, 3)} of the non-secure registers had no effect.`,
      );
      return 0;
    };
    ports.nonSecure.serve({ read: refuse, write: refuse, peek: () => 0 });
    return {};
  },
});
