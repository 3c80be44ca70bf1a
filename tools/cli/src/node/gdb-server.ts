import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { InputError } from '@zynqsim/core-bus';
import { frame, PacketReader, type Received } from '../library/gdb/packets.js';
import { type Ending, GdbStub, type RunControls } from '../library/gdb/stub.js';
import type { ZynqMachine } from '../library/machine/zynq-machine.js';
import { type ListenAddress, listen } from './listen.js';

export interface DebugOptions extends RunControls {
  readonly address: ListenAddress;
  /** Ends the session from our side. */
  readonly signal: AbortSignal;
  listening(address: string): void;
}

/** Carries packets between one debugger and the stub, one at a time, until either ends the session. */
function converse(
  socket: Socket,
  makeStub: (send: (packet: string) => void) => GdbStub,
  { pause, signal }: DebugOptions,
): Promise<Ending> {
  const reader = new PacketReader();
  let acknowledging = true;
  let lastSent = '';
  const send = (packet: string): void => {
    lastSent = frame(packet);
    socket.write(lastSent, 'latin1');
  };
  const stub = makeStub(send);

  return new Promise<Ending>((resolve, reject) => {
    let answered: Promise<void> = Promise.resolve();
    const inTurn = (task: () => Promise<void> | void): void => {
      answered = answered.then(task).catch(reject);
    };
    const answer = async (packet: string): Promise<void> => {
      if (stub.ending) return;
      const reply = packet === 'QStartNoAckMode' ? 'OK' : await stub.answer(packet);
      if (reply !== undefined) send(reply);
      if (stub.ending) resolve(stub.ending);
    };
    const receive = (received: Received): void => {
      if (received.kind === 'interrupt') pause();
      else if (acknowledging)
        socket.write(
          received.kind === 'resend' ? lastSent : received.kind === 'packet' ? '+' : '-',
          'latin1',
        );
      if (received.kind !== 'packet') return;
      if (received.data === 'QStartNoAckMode') acknowledging = false;
      inTurn(() => answer(received.data));
    };
    const hangUp = (): void => {
      pause();
      inTurn(() => resolve('stopped'));
    };
    socket.setNoDelay(true).setEncoding('latin1');
    socket.on('data', (chunk: string) => {
      for (const received of reader.read(chunk)) receive(received);
    });
    socket.once('close', hangUp).on('error', () => socket.destroy());
    signal.addEventListener('abort', hangUp);
  }).finally(() => {
    stub.close();
    socket.removeAllListeners('close').destroySoon();
  });
}

/** Holds the machine until a debugger connects, then lets it drive. */
export async function debugWithGdb(machine: ZynqMachine, options: DebugOptions): Promise<Ending> {
  const { processor } = machine.system;
  if (!processor) throw new InputError('this board has no processor to debug.');
  const server = createServer();
  options.listening(await listen(server, options.address));
  const connection = await once(server, 'connection', { signal: options.signal }).catch(() => undefined);
  server.close();
  if (!connection) return 'stopped';
  return converse(connection[0] as Socket, (send) => new GdbStub(machine, processor, options, send), options);
}
