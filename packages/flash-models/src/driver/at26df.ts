import { AtmelCommands } from './atmel-commands.js';

/** The bits of the AT26DF's status register. */
export const AT26DF_STATUS = {
  busy: 0x01,
  writeEnabled: 0x02,
  /** 00 no sector is protected, 01 some are, 11 all are. */
  protection: 0x0c,
  wpPinHigh: 0x10,
  failed: 0x20,
  /** SPRL. */
  protectionLocked: 0x80,
} as const;

const PROTECT_ALL = 0x3c;
/** Neither all ones nor all zeros, so it changes no sector. */
const LEAVE_SECTORS = 0x30;

/** The AT26DF321, and the AT25DF parts as far as they are the same. */
export class At26dfDriver extends AtmelCommands {
  protectAll(): void {
    this.writeStatus(PROTECT_ALL);
  }

  /** The chip powers up with every sector protected. */
  unprotectAll(): void {
    this.writeStatus(0);
  }

  /** Sets or clears SPRL. With the WP pin low it cannot be cleared. */
  lockProtection(locked: boolean = true): void {
    this.writeStatus((locked ? AT26DF_STATUS.protectionLocked : 0) | LEAVE_SECTORS);
  }
}
