import type { ActionName } from '../../description/types.js';
import type { Action } from './action.js';
import * as array from './array.js';
import * as control from './control.js';
import * as dataflash from './dataflash.js';
import * as locks from './locks.js';
import * as registers from './registers.js';

export const ACTION_TABLE: Readonly<Record<ActionName, Action>> = {
  read: array.read,
  program: array.program,
  'program-words': array.programWords,
  erase: array.erase,
  set: registers.set,
  'read-register': registers.readRegister,
  'write-register': registers.writeRegister,
  'enable-volatile-write': control.nothing,
  'read-id': control.readId,
  'read-legacy-id': control.readLegacyId,
  'read-unique-id': control.readUniqueId,
  'read-sfdp': control.readSfdp,
  wake: control.wake,
  'enable-reset': control.nothing,
  reset: control.reset,
  suspend: control.suspend,
  resume: control.resume,
  lock: locks.lock,
  unlock: locks.unlock,
  'write-lock': locks.writeLock,
  'read-lock': locks.readLock,
  'lock-down': locks.lockDown,
  'freeze-lockdown': locks.freezeLockdown,
  'read-lockdown': locks.readLockdown,
  'page-read': dataflash.pageRead,
  'buffer-read': dataflash.bufferRead,
  'buffer-write': dataflash.bufferWrite,
  'buffer-program': dataflash.bufferProgram,
  'buffer-load': dataflash.bufferLoad,
  'buffer-compare': dataflash.bufferCompare,
  'page-rewrite': dataflash.pageRewrite,
  'dataflash-configure': dataflash.configure,
  'read-protection': dataflash.readProtection,
  nothing: control.nothing,
  'not-modelled': control.nothing,
};
