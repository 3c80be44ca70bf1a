import { type DebugCore, isBusError, PAGE_SIZE, type System } from '@zynqsim/core-bus';

/** Calls `access` on each page's worth of `bytes` at its physical address. Returns how many bytes could be reached. */
function throughMmu(
  core: DebugCore,
  address: number,
  bytes: Uint8Array,
  access: (physical: number, piece: Uint8Array) => void,
): number {
  let done = 0;
  try {
    while (done < bytes.length && address + done < 2 ** 32) {
      const physical = core.translate(address + done);
      if (physical === undefined) break;
      const piece = bytes.subarray(done, done + PAGE_SIZE - ((address + done) % PAGE_SIZE));
      access(physical, piece);
      done += piece.length;
    }
  } catch (error) {
    if (!isBusError(error)) throw error;
  }
  return done;
}

/** As much of the range as is mapped, with no side effect on devices. */
export function peekMemory({ bus }: System, core: DebugCore, address: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  return bytes.subarray(
    0,
    throughMmu(core, address, bytes, (physical, piece) => bus.peekBytes(physical, piece)),
  );
}

/** A write is a real one: a device register acts on it. */
export function pokeMemory({ bus }: System, core: DebugCore, address: number, bytes: Uint8Array): boolean {
  return (
    throughMmu(core, address, bytes, (physical, piece) => bus.writeBytes(physical, piece)) === bytes.length
  );
}
