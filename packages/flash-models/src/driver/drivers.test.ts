import { describe, expect, it } from 'vitest';
import { bytesOf, textOf } from '../../test/packets.js';
import { FlashChip, type FlashChipOptions, listChips } from '../index.js';
import { AdestoDriver, AT26DF_STATUS, At26dfDriver, FlashDriver } from './index.js';

const MiB = 2 ** 20;

function attach<Driver>(kind: new (chip: FlashChip) => Driver, part: string, options: FlashChipOptions = {}) {
  const chip = new FlashChip(part, { timing: 'typical', ...options });
  return { chip, driver: new kind(chip), codes: () => chip.diagnostics.splice(0).map(({ code }) => code) };
}

function perform(driver: At26dfDriver | AdestoDriver, command: () => void) {
  driver.writeEnable();
  command();
  driver.waitUntilReady();
}

describe('the general driver', () => {
  it.each(listChips().map((chip) => [chip.name, chip] as const))(
    'finds, writes, reads and erases the %s',
    (_, part) => {
      const chip = new FlashChip(part, { timing: 'typical' });
      const driver = new FlashDriver(chip, part.id.length > 0 ? undefined : part);
      const data = Uint8Array.from({ length: 700 }, (_, index) => index * 7);
      const address = chip.size / 2 - 301;
      if (driver.isProtected()) driver.unprotect();
      driver.write(address, data);
      expect([textOf(driver.read(address, 700)), textOf(chip.read(address, 700))]).toEqual([
        textOf(data),
        textOf(data),
      ]);
      driver.erase();
      expect([driver.size, chip.extents(), chip.diagnostics]).toEqual([chip.size, [], []]);
    },
  );

  it('erases in the largest blocks that fit, and nothing at all of a range that does not', () => {
    const { chip, driver } = attach(FlashDriver, 'W25Q16JV');
    const sizes: number[] = [];
    chip.operations.listen(({ length }) => sizes.push(length / 1024));
    expect(() => driver.erase(0, 0x1800)).toThrow('no sector of 2 KiB or less that starts at 0x00001000');
    driver.erase(0x7000, 0x1a000);
    expect(sizes).toEqual([4, 32, 64, 4]);
  });

  it('protects a range by BP bits or by sector locks, and refuses one that the chip cannot', () => {
    const { chip, driver, codes } = attach(FlashDriver, 'N25Q128');
    driver.protect(0, MiB);
    expect(chip.register('SR')).toBe(0x34);
    driver.protect(MiB, 3 * 65536);
    expect([
      chip.register('SR'),
      ...[MiB - 1, MiB, MiB + 3 * 65536].map((at) => chip.isProtected(at)),
    ]).toEqual([0, false, true, false]);
    expect(() => driver.write(MiB, [0])).toThrow('is protected');
    expect(() => driver.protect(0, 4096)).toThrow('cannot protect exactly');
    expect(codes()).toEqual([]);
  });

  it('never spends a one-time bit to protect a range', () => {
    expect(() => attach(FlashDriver, 'MX25L12835F').driver.protect(0, 65536)).toThrow(
      'cannot protect exactly',
    );
  });

  it('says when the status register is locked', () => {
    const { chip, driver } = attach(FlashDriver, 'M25P16', { registers: { SR: 0x9c } });
    chip.setWriteProtect(true);
    expect(() => driver.unprotect()).toThrow('has its protection locked');
  });

  it.each(['N25Q128', 'S25FL128S', 'MX25L12835F'])(
    'reports the failure that the %s flags, and goes on',
    (part) => {
      const { chip, driver } = attach(FlashDriver, part, { stuckBits: [{ address: 0, bit: 0, value: 1 }] });
      expect(() => driver.write(0, [0])).toThrow('page program (0x02) failed');
      driver.write(1, [0]);
      expect(textOf(chip.read(0, 2))).toBe('01 00');
    },
  );

  it('works with a chip that was left in 4-byte mode, in bank 1 or with short pages', () => {
    for (const [part, packet] of [
      ['MX25L25635F', 'b7'],
      ['S25FL256S', '17 01'],
      ['AT45DB041D', '3d 2a80a6'],
    ]) {
      const chip = new FlashChip(part, { timing: 'instant' });
      chip.exchange(bytesOf(packet));
      if (part.startsWith('AT45')) chip.powerCycle();
      const driver = new FlashDriver(chip);
      driver.write(255, [1, 2]);
      expect([textOf(driver.read(255, 2)), chip.read(255, 1)[0], chip.diagnostics]).toEqual(['01 02', 1, []]);
    }
  });

  it('names the ID that it does not know, and gives up on a chip that stays busy', () => {
    const silent = { exchange: (bytes: Uint8Array) => bytes.fill(0xff), delay() {} };
    expect(() => new FlashDriver(silent)).toThrow(
      'No known chip has the ID 0xFF 0xFF 0xFF. Nothing answered',
    );
    const { driver } = attach(FlashDriver, 'M25P16', { timing: 'polls', busyPolls: 1e6 });
    expect(() => driver.write(0, [0])).toThrow('still not ready');
  });
});

describe('the AT26DF driver', () => {
  it('finds every sector protected at power-up, and changes them singly and together', () => {
    const { driver, codes } = attach(At26dfDriver, 'AT26DF321');
    expect([textOf(driver.readId()), driver.readStatus()]).toEqual(['1f 47 00 00', 0x1c]);
    perform(driver, () => driver.program(0, [0]));
    expect([driver.readStatus(), codes()]).toEqual([0x1c, ['flash-protected']]);
    perform(driver, () => driver.unprotectSector(0x12345));
    expect([driver.readStatus(), driver.isSectorProtected(0), driver.isSectorProtected(0x10000)]).toEqual([
      0x14,
      true,
      false,
    ]);
    perform(driver, () => driver.unprotectAll());
    expect(driver.readStatus()).toBe(0x10);
    perform(driver, () => driver.protectSector(0));
    expect(driver.readStatus()).toBe(0x14);
    perform(driver, () => driver.protectAll());
    expect([driver.readStatus(), codes()]).toEqual([0x1c, []]);
  });

  it('locks the protection with SPRL, which a low WP pin then holds', () => {
    const { chip, driver } = attach(At26dfDriver, 'AT26DF321');
    perform(driver, () => driver.lockProtection());
    perform(driver, () => driver.unprotectSector(0));
    chip.setWriteProtect(true);
    perform(driver, () => driver.lockProtection(false));
    expect(driver.readStatus()).toBe(0x8c);
    chip.setWriteProtect(false);
    perform(driver, () => driver.unprotectAll());
    expect(driver.readStatus()).toBe(0x1c);
  });

  it('programs, reads, erases, sleeps and wakes', () => {
    const { chip, driver, codes } = attach(At26dfDriver, 'AT26DF321', {
      stuckBits: [{ address: 9, bit: 0, value: 1 }],
    });
    perform(driver, () => driver.unprotectAll());
    for (const erase of [
      ...([4096, 32768, 65536] as const).map((size) => () => driver.eraseBlock(7, size)),
      () => driver.eraseChip(0x60),
      () => driver.eraseChip(),
    ]) {
      perform(driver, () => driver.program(0x100, [1, 2]));
      expect([textOf(driver.read(0x100, 2)), textOf(driver.fastRead(0x100, 2))]).toEqual(['01 02', '01 02']);
      perform(driver, erase);
      expect(chip.extents()).toEqual([]);
    }
    driver.writeEnable();
    driver.program(9, [0]);
    expect(driver.waitForStatus((status) => !(status & AT26DF_STATUS.busy))).toBe(
      AT26DF_STATUS.failed | AT26DF_STATUS.wpPinHigh,
    );
    driver.writeEnable();
    driver.writeDisable();
    expect([driver.readStatus() & AT26DF_STATUS.writeEnabled, codes()]).toEqual([0, []]);
    driver.powerDown();
    expect(driver.readStatus()).toBe(0xff);
    driver.wake();
    driver.waitUntilReady();
    expect(driver.readId()[0]).toBe(0x1f);
  });
});

describe('the Adesto driver', () => {
  it.each(['AT25SF321', 'AT25SL128A'])(
    'reads the %s on one, two and four lanes, continuously too',
    (part) => {
      const { chip, driver, codes } = attach(AdestoDriver, part);
      chip.write(0x100, bytesOf('12 34'));
      driver.setQuadEnable(true);
      const reads = [driver.dualOutputRead(0x100, 2), driver.quadOutputRead(0x100, 2)];
      for (const read of [driver.dualIoRead, driver.quadIoRead]) {
        reads.push(read.call(driver, 0x100, 2, true), read.call(driver, 0x100, 2, true));
        expect(chip.mode.continuousRead).toBe(true);
        driver.endContinuousRead();
        reads.push(read.call(driver, 0x100, 2));
      }
      expect(new Set(reads.map(textOf))).toEqual(new Set(['12 34']));
      driver.setQuadEnable(false);
      expect([driver.readStatus2(), codes()]).toEqual([0, []]);
    },
  );

  it('uses the IDs, volatile status and security registers of an SF part', () => {
    const { chip, driver, codes } = attach(AdestoDriver, 'AT25SF321');
    expect([textOf(driver.readLegacyId()), driver.wakeAndReadId()]).toEqual(['1f 15', 0x15]);
    driver.volatileWriteEnable();
    driver.writeStatus(0x04, 0x40);
    expect([driver.readStatus(), driver.readStatus2()]).toEqual([0x04, 0x40]);
    chip.powerCycle();
    perform(driver, () => driver.programSecurityRegister(0x2ff, [0xaa]));
    expect([driver.readStatus(), textOf(driver.readSecurityRegister(0x2fe, 2))]).toEqual([0, 'ff aa']);
    perform(driver, () => driver.eraseSecurityRegister(0x200));
    expect([textOf(driver.readSecurityRegister(0x2ff, 1)), codes()]).toEqual(['ff', []]);
  });

  it('uses quad program, QPI, secured OTP and reset on an SL part', () => {
    const { chip, driver, codes } = attach(AdestoDriver, 'AT25SL128A');
    perform(driver, () => driver.writeStatus2(0x02));
    perform(driver, () => driver.quadProgram(0, [1]));
    driver.enterQpi();
    perform(driver, () => driver.quadProgram(1, [2]));
    const reads = [driver.fastRead(0, 2), driver.quadIoRead(0, 2, true), driver.quadIoRead(0, 2, true)];
    driver.endContinuousRead();
    expect([...reads, driver.readId().slice(0, 3)].map(textOf)).toEqual([
      '01 02',
      '01 02',
      '01 02',
      '1f 42 18',
    ]);
    driver.exitQpi();
    driver.enterSecuredOtp();
    perform(driver, () => driver.program(0x10, [3]));
    expect(driver.read(0x10, 1)[0]).toBe(3);
    driver.exitSecuredOtp();
    driver.enterQpi();
    driver.enableReset();
    driver.reset();
    driver.waitUntilReady();
    expect([chip.mode.commandLanes, driver.read(0x10, 1)[0], codes()]).toEqual([1, 0xff, []]);
  });

  it.each([
    ['AT25SL128A', 0x75, 0x7a],
    ['AT25DF321A', 0xb0, 0xd0],
  ] as const)('suspends and resumes an erase of the %s', (part, suspend, resume) => {
    const { chip, driver, codes } = attach(AdestoDriver, part);
    const suspended = () =>
      suspend === 0x75 ? driver.readStatus2() === 0x80 : driver.readStatusBytes()[1] === 0x02;
    perform(driver, () => driver.writeStatus(0));
    driver.writeEnable();
    driver.eraseBlock(0, 4096);
    driver.suspend(suspend);
    driver.waitUntilReady();
    expect(suspended()).toBe(true);
    driver.resume(resume);
    expect([suspended(), chip.mode.busy, codes()]).toEqual([false, true, []]);
  });

  it('uses dual program, the OTP register and lockdown on a DF part', () => {
    const { chip, driver, codes } = attach(AdestoDriver, 'AT25DF321A');
    perform(driver, () => driver.writeStatus(0));
    perform(driver, () => driver.dualProgram(0, [1, 2]));
    perform(driver, () => driver.programOtp(0, [3]));
    perform(driver, () => driver.writeStatus2(0x08));
    perform(driver, () => driver.lockDownSector(0x10000));
    perform(driver, () => driver.freezeLockdown());
    expect([textOf(chip.read(0, 2)), textOf(driver.readStatusBytes()), codes()]).toEqual([
      '01 02',
      '10 00',
      [],
    ]);

    chip.powerCycle();
    perform(driver, () => driver.writeStatus(0));
    perform(driver, () => driver.writeStatus2(0x08));
    perform(driver, () => driver.lockDownSector(0));
    perform(driver, () => driver.programOtp(1, [4]));
    expect([driver.isLockedDown(0), driver.isLockedDown(0x10000), chip.isProtected(0x10000)]).toEqual([
      false,
      true,
      true,
    ]);
    expect([textOf(driver.readOtp(0, 2)), codes().length]).toEqual(['03 ff', 2]);
  });

  it('says when the transport has one lane', () => {
    const driver = new AdestoDriver({ exchange: (bytes) => bytes, delay() {} });
    expect(() => driver.quadOutputRead(0, 1)).toThrow('more lanes');
  });
});
