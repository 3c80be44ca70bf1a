import type { AddressInfo, Server } from 'node:net';
import { InputError } from '@zynqsim/core-bus';

export interface ListenAddress {
  /** Loopback when left out. */
  readonly host?: string;
  /** 0 picks a free one. */
  readonly port: number;
}

const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'another program is using that port',
  EACCES: 'permission is denied',
  EADDRNOTAVAIL: 'this machine has no such address',
};

/** Starts `server`, and returns `host:port` as a client should write it. */
export function listen(server: Server, { host = '127.0.0.1', port }: ListenAddress): Promise<string> {
  return new Promise((resolve, reject) => {
    server.once('error', ({ code = '', message }: NodeJS.ErrnoException) =>
      reject(new InputError(`cannot listen on ${host}:${port}: ${CAUSES[code] ?? message}.`)),
    );
    server.listen(port, host, () => resolve(`${host}:${(server.address() as AddressInfo).port}`));
  });
}
