import type { MasterPort } from '@zynqsim/core-bus';
import { LINEAR_BASE, type RegisterWrite } from '../image/boot-header.js';
import { toBytes } from '../image/words.js';
import type { RomReport, Wiring } from './report.js';
import type { RomHardware } from './search.js';

const SLCR = {
  LOCK: 0xf800_0004,
  UNLOCK: 0xf800_0008,
  REBOOT_STATUS: 0xf800_0258,
  BOOT_MODE: 0xf800_025c,
  OCM_CFG: 0xf800_0910,
} as const;
const DEVCFG = {
  CTRL: 0xf800_7000,
  LOCK: 0xf800_7004,
  ROM_SHADOW: 0xf800_7028,
  MULTIBOOT_ADDR: 0xf800_702c,
  UNLOCK: 0xf800_7034,
} as const;
const QSPI = { CONFIG: 0xe000_d000, ENABLE: 0xe000_d014, LQSPI_CFG: 0xe000_d0a0 } as const;
const GLOBAL_TIMER_CONTROL = 0xf8f0_0208;

/** Flash mode, master, automatic select and start, a quarter of the reference clock. */
const QSPI_LINEAR_CONFIG = 0x800a_00c9;
const LQSPI_BY_LANES = { 1: 0x8000_0003, 2: 0x8000_013b, 4: 0x8000_016b } as const;
const LQSPI_DUAL_PARALLEL = 0xe000_016b;
const SLOT_MASK = 0x1fff;
const HANDED_OFF = 0xc000;

/** CPU1 jumps to the address in this word when an event wakes it (UG585 chapter 6). */
const CPU1_START_WORD = 0xffff_fff0;
export const CPU1_WAIT_LOOP: number = 0xffff_ff2c;
/** dsb; wfe; mvn r0, #15; ldr r1, [r0]; bx r1 */
const WAIT_CODE: readonly number[] = [0xf57f_f04f, 0xe320_f002, 0xe3e0_000f, 0xe590_1000, 0xe12f_ff11];

/** The registers and memory that the BootROM works with. A block that the board lacks is passed over. */
export class Chip implements RomHardware {
  constructor(private readonly bus: MasterPort) {}

  get bootMode(): number {
    return this.get(SLCR.BOOT_MODE) & 7;
  }

  get multibootSlot(): number {
    return this.get(DEVCFG.MULTIBOOT_ADDR) & SLOT_MASK;
  }

  /** The state that every boot mode leaves (UG585 chapter 6). */
  setUp(): void {
    this.setUnlocked(SLCR.OCM_CFG, 0x18);
    this.set(DEVCFG.UNLOCK, 0x757b_df0d);
    this.set(DEVCFG.CTRL, 0x4e00_e07f);
    this.set(DEVCFG.LOCK, 0x1a);
    this.set(DEVCFG.ROM_SHADOW, 0xffff_ffff);
    this.set(GLOBAL_TIMER_CONTROL, 1);
  }

  /** False if there is no OCM to wait in. */
  writeWaitLoop(): boolean {
    if (!this.bus.space.resolve(CPU1_WAIT_LOOP)) return false;
    this.bus.space.writeBytes(CPU1_WAIT_LOOP, toBytes(WAIT_CODE));
    this.set(CPU1_START_WORD, CPU1_WAIT_LOOP);
    return true;
  }

  writeLoader(bytes: Uint8Array): void {
    this.bus.space.writeBytes(0, bytes);
  }

  record({ outcome, code, endSlot }: RomReport): void {
    this.setUnlocked(SLCR.REBOOT_STATUS, (this.get(SLCR.REBOOT_STATUS) & 0xffff_0000) | code);
    this.set(DEVCFG.MULTIBOOT_ADDR, endSlot | (outcome === 'handoff' ? HANDED_OFF : 0));
  }

  setWiring({ chips, lanes }: Wiring): void {
    this.set(QSPI.ENABLE, 0);
    this.set(QSPI.CONFIG, QSPI_LINEAR_CONFIG);
    this.set(QSPI.LQSPI_CFG, chips === 'single' ? LQSPI_BY_LANES[lanes] : LQSPI_DUAL_PARALLEL);
    this.set(QSPI.ENABLE, 1);
  }

  read(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    this.bus.space.readBytes(LINEAR_BASE + offset, bytes);
    return bytes;
  }

  writeRegister({ address, value }: RegisterWrite): void {
    this.setUnlocked((address & ~3) >>> 0, value);
  }

  private setUnlocked(address: number, value: number): void {
    this.set(SLCR.UNLOCK, 0xdf0d);
    this.set(address, value);
    this.set(SLCR.LOCK, 0x767b);
  }

  // Through `space`, unobserved: the ROM runs on the CPU with its caches off, and is no DMA master.
  private get(address: number): number {
    return this.bus.space.resolve(address) ? this.bus.space.read(address) : 0;
  }

  private set(address: number, value: number): void {
    if (this.bus.space.resolve(address)) this.bus.space.write(address, value);
  }
}
