import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { FlashChip, type FlashTiming, SerprogSession } from '@zynqsim/flash-models';
import { BootFlash } from '../../library/machine/boot-flash.js';
import { AtomicFile, writeAtomically } from '../../node/files.js';
import { nodeHost } from '../../node/host.js';
import { type ListenAddress, listen } from '../../node/listen.js';
import { holdSignals } from '../../node/signals.js';
import { print, printError } from '../../node/terminal.js';
import { loadFlashArguments } from './arguments.js';
import { openPart } from './parts.js';
import { inFormatOf } from './write-back.js';

export interface ServeOptions {
  readonly chip: string;
  readonly port: ListenAddress;
  readonly flash?: readonly string[];
  readonly saveFlash?: string;
  readonly timing: FlashTiming;
  readonly writeProtect?: boolean;
  readonly once?: boolean;
}

/** Answers one client until it leaves. Host time passes for the chip too, since a client may wait by its own clock. */
async function converse(socket: Socket, chip: FlashChip, passTime: () => void): Promise<void> {
  const session = new SerprogSession(chip);
  const answer = (): void => {
    passTime();
    while (!socket.writableNeedDrain) {
      const reply = session.nextReply();
      if (reply === undefined) return void socket.resume();
      socket.write(reply);
    }
    socket.pause();
  };
  socket.on('drain', answer).on('data', (bytes) => {
    session.receive(bytes);
    answer();
  });
  socket.resume();
  if (!socket.closed) await new Promise((resolve) => socket.once('close', resolve));
}

function printWarnings(chip: FlashChip): void {
  for (const { code, severity, cause, count } of chip.diagnostics.splice(0)) {
    if (severity === 'warning')
      printError(`warning [${code}] ${cause}${count > 1 ? ` (${count} times)` : ''}`);
  }
}

export async function serve(options: ServeOptions): Promise<void> {
  const { flash, saveFlash } = options;
  const chip = new FlashChip(openPart(options.chip), { timing: options.timing });
  const contents = loadFlashArguments(new BootFlash(nodeHost, [chip], 'single'), flash ?? []);
  chip.setWriteProtect(options.writeProtect ?? false);
  const sources = contents.flatMap(({ wholeFiles }) => wholeFiles);
  const rights = { replaces: saveFlash === undefined ? [] : inFormatOf(saveFlash, sources) };
  // Better to learn of a bad path now than after the write.
  if (saveFlash !== undefined) new AtomicFile(saveFlash, rights).discard();

  let lastTime = process.hrtime.bigint();
  const passTime = (): void => {
    const now = process.hrtime.bigint();
    chip.delay(Number(now - lastTime));
    lastTime = now;
  };
  const clients: Socket[] = [];
  const server = createServer({ noDelay: true, pauseOnConnect: true }, (socket) => {
    clients.push(socket.on('error', () => socket.destroy()));
  });
  const stopping = new AbortController();
  const stop = (): void => {
    stopping.abort();
    for (const client of clients) client.destroy();
  };
  const address = await listen(server, options.port);
  const releaseSignals = holdSignals(stop);
  const { name, flashromName } = chip.description;
  print(`Serving a ${name} on ${address}`);
  print(`  flashrom -p serprog:ip=${address}${flashromName ? ` -c "${flashromName}"` : ''}`);
  try {
    // One bus has one master, so clients take turns.
    while (!stopping.signal.aborted) {
      if (clients.length === 0) await once(server, 'connection', { signal: stopping.signal }).catch(stop);
      if (clients.length === 0) break;
      await converse(clients[0], chip, passTime);
      clients.shift();
      printWarnings(chip);
      if (saveFlash !== undefined) writeAtomically(saveFlash, chip.store(saveFlash), rights);
      if (options.once) break;
    }
  } finally {
    stop();
    server.close();
    releaseSignals();
  }
}
