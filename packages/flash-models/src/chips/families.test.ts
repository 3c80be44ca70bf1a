import { describe, expect, it } from 'vitest';
import { Probe } from '../../test/packets.js';
import { listChips, summarizeChip } from '../index.js';

const KiB = 1024;
const MiB = 2 ** 20;

/** The first and last protected address, found through the chip. */
function protectedSpan({ chip }: Probe): string {
  const sectors = Array.from({ length: chip.size / 4096 }, (_, index) => index * 4096).filter((at) =>
    chip.isProtected(at),
  );
  return sectors.length
    ? `${sectors[0].toString(16)}-${(sectors[sectors.length - 1] + 4095).toString(16)}`
    : 'none';
}

describe('the catalogue', () => {
  it('gives no name to two chips', () => {
    const names = listChips().flatMap(({ name, aliases = [] }) =>
      [name, ...aliases].map((each) => each.toUpperCase()),
    );
    expect(new Set(names).size).toBe(names.length);
  });

  it('sums a chip up for a table', () => {
    expect(summarizeChip('s25fl256s')).toMatchObject({
      id: '01 02 19 4D 01 80',
      size: 32 * MiB,
      eraseSizes: [4 * KiB, 64 * KiB],
      lanes: 4,
      quadReady: false,
    });
  });
});

describe('Winbond', () => {
  it.each([
    ['W25Q16JV', '04 02', '1f0000-1fffff'],
    ['W25Q16JV', '18 02', '0-1fffff'],
    ['W25Q128FV', '04 00', 'fc0000-ffffff'],
    ['W25Q128FV', '28 00', '0-7ffff'],
    ['W25Q128FV', '44 00', 'fff000-ffffff'],
    ['W25Q128FV', '78 00', '0-7fff'],
    ['W25Q128FV', '04 40', '0-fbffff'],
    ['W25Q128FV', '1c 40', 'none'],
    ['W25Q256FV', '64 00', '0-ffffff'],
  ])('%s with status %s protects %s', (part, status, span) => {
    const probe = new Probe(part);
    probe.send('06', `01 ${status}`);
    expect(protectedSpan(probe)).toBe(span);
  });

  it('forgets a volatile status write at power-off, and keeps the other kind', () => {
    const probe = new Probe('W25Q128FV');
    probe.send('06', '01 04', '50', '01 08');
    expect(probe.ask('05', 2)).toBe('08 08');
    probe.chip.powerCycle();
    expect(probe.ask('05')).toBe('04');
    expect(probe.codes).toEqual([]);
  });

  it('locks its status with SRP0 and WP low, unless quad is enabled', () => {
    const results = ['00', '02'].map((second) => {
      const probe = new Probe('W25Q128FV');
      probe.send('06', `01 80 ${second}`);
      probe.chip.setWriteProtect(true);
      probe.send('06', '01 00', '04');
      return [probe.ask('05'), probe.codes];
    });
    expect(results).toEqual([
      ['80', ['flash-protected']],
      ['00', []],
    ]);
  });

  it('locks its status with SRP1 over a reset, but not over a power cycle', () => {
    const probe = new Probe('W25Q128FV');
    probe.send('06', '31 01', '66', '99', '06', '31 00');
    expect(probe.ask('35')).toBe('01');
    probe.chip.powerCycle();
    expect(probe.ask('35')).toBe('00');
  });

  it('uses block locks in place of BP once WPS is set, finer at the edges', () => {
    const probe = new Probe('W25Q16JV');
    probe.send('06', '11 04');
    expect(protectedSpan(probe)).toBe('0-1fffff');
    probe.send('06', '98', '06', '36 001000');
    expect(protectedSpan(probe)).toBe('1000-1fff');
    probe.send('06', '39 001000', '06', '36 021000');
    expect([protectedSpan(probe), probe.ask('3d 02ffff')]).toEqual(['20000-2ffff', '01']);
  });

  it('locks a security register for ever', () => {
    const probe = new Probe('W25Q16JV');
    probe.send(
      '06',
      '42 002000 aa',
      '06',
      '42 001000 bb',
      '06',
      '31 12',
      '06',
      '31 02',
      '06',
      '44 002000',
      '06',
      '44 001000',
    );
    expect([probe.ask('35'), probe.ask('48 002000 00'), probe.ask('48 001000 00')]).toEqual([
      '12',
      'aa',
      'ff',
    ]);
    expect(probe.codes).toEqual(['flash-protected']);
  });

  it('wraps a quad I/O read in the burst that 77 sets', () => {
    const probe = new Probe('W25Q16JV').put(0, '00 01 02 03 04 05 06 07 08');
    probe.wide(['77', 1], ['000000 00', 4]);
    expect(probe.wide(['eb', 1], ['000006 ff 0000', 4], ['00000000', 4])).toBe('06 07 00 01');
  });

  it('has a unique ID that the seed decides', () => {
    const ids = [1, 1, 2].map((seed) => new Probe('W25Q16JV', { seed }).ask('4b 00000000', 8));
    expect([ids[0] === ids[1], ids[0] === ids[2]]).toEqual([true, false]);
  });

  it('drops an erase with a fourth address byte', () => {
    const probe = new Probe('W25Q256FV').put(0, '00');
    probe.send('06', '20 00000000');
    expect([probe.at(0), probe.codes]).toEqual(['00', ['flash-wrong-length']]);
  });

  it('has 4-byte program and erase on the W25Q256JV but not the FV', () => {
    const results = ['W25Q256JV', 'W25Q256FV'].map((part) => {
      const probe = new Probe(part);
      probe.send('06', '12 01000000 aa');
      return [probe.at(16 * MiB), probe.codes];
    });
    expect(results).toEqual([
      ['aa', []],
      ['ff', ['flash-unknown-write']],
    ]);
  });

  it('is left in bank 1 by a 4-byte access there, and can be set to power up in 4-byte mode', () => {
    const probe = new Probe('W25Q256FV').put(16 * MiB, 'aa');
    probe.send('b7', '03 01000000 00', 'e9');
    expect([probe.ask('c8'), probe.ask('03 000000')]).toEqual(['01', 'aa']);
    probe.send('06', '11 62');
    probe.chip.powerCycle();
    expect([probe.chip.mode.addressBytes, probe.ask('15')]).toEqual([4, '63']);
  });

  it('programs elsewhere while an erase is suspended, but erases nothing and warns of a read inside', () => {
    const probe = new Probe('W25Q16JV', { timing: 'typical' });
    probe.send('06', 'd8 000000', '75');
    probe.chip.delay('20us');
    expect(probe.ask('35')).toBe('82');
    probe.send('06', '02 010000 aa');
    probe.chip.delay('1ms');
    expect([probe.at(0x10000), probe.codes]).toEqual(['aa', []]);
    probe.send('06', '20 010000', '03 000100 00');
    expect([probe.at(0x10000), probe.codes]).toEqual([
      'aa',
      ['flash-command-refused', 'flash-read-suspended'],
    ]);
  });

  it('hears nothing just after a reset', () => {
    const probe = new Probe('W25Q16JV', { timing: 'typical' });
    probe.send('66', '99');
    expect([probe.ask('05'), probe.codes]).toEqual(['ff', []]);
    expect([probe.ask('9f'), probe.codes]).toEqual(['ff', ['flash-busy']]);
    probe.chip.delay('30us');
    expect(probe.ask('9f')).toBe('ef');
  });
});

describe('Micron N25Q', () => {
  it('shows readiness and protection errors in its flag status until 50 clears them', () => {
    const probe = new Probe('N25Q128', { timing: 'polls', busyPolls: 1, registers: { SR: 0x24 } });
    probe.send('06', 'd8 010000');
    expect(probe.ask('70', 2)).toBe('00 80');
    probe.send('06', 'd8 000000');
    expect(probe.ask('70')).toBe('a2');
    probe.send('50');
    expect(probe.ask('70')).toBe('80');
  });

  it('needs write enable to enter 4-byte mode or to change bank', () => {
    const probe = new Probe('N25Q256');
    probe.send('b7', 'c5 01');
    expect([probe.ask('70'), probe.ask('c8')]).toEqual(['80', '00']);
    probe.send('06', 'b7', '06', 'c5 01');
    expect([probe.ask('70'), probe.ask('c8'), probe.ask('05')]).toEqual(['81', '01', '00']);
  });

  it('takes on its non-volatile configuration only at the next power-up', () => {
    const probe = new Probe('N25Q512');
    probe.send('06', 'b1 fc 6f');
    expect([probe.ask('b5', 2), probe.ask('85'), probe.chip.mode.bank]).toEqual(['fc 6f', 'fb', 0]);
    probe.chip.powerCycle();
    expect([probe.ask('85'), probe.chip.mode.bank, probe.chip.mode.addressBytes]).toEqual(['6b', 3, 4]);
  });

  it('enters XIP by a 0 on the first dummy clock, once the configuration allows it', () => {
    const probe = new Probe('N25Q128').put(0, '12 34');
    probe.ask('0b 000000 00');
    expect(probe.chip.mode.continuousRead).toBe(false);
    probe.send('06', '81 f3');
    probe.ask('0b 000000 00');
    expect([probe.ask('000001 80'), probe.ask('85')]).toEqual(['34', 'fb']);
  });

  it('speaks the dual and quad protocols', () => {
    const probe = new Probe('N25Q128').put(0, '12 34');
    probe.send('06', '61 9f');
    expect(probe.wide(['0b 000000 ffff', 2], ['0000', 2])).toBe('12 34');
    probe.wide(['06', 2]);
    probe.wide(['61 5f', 2]);
    expect(probe.wide(['0b 000000 ffffffffff', 4], ['0000', 4])).toBe('12 34');
    expect(probe.codes).toEqual([]);
  });

  it('erases and wraps by die on the N25Q512, which has no chip erase', () => {
    const probe = new Probe('N25Q512').put(32 * MiB - 1, '11 22').put(0, '33');
    expect(probe.ask('13 01ffffff', 2)).toBe('11 33');
    probe.send('06', 'c7', 'c4 000000');
    expect([probe.at(32 * MiB - 1, 2), probe.codes]).toEqual(['ff 22', ['flash-unknown-write']]);
  });

  it('holds a sector lock until a reset, and locks its OTP by the control byte', () => {
    const probe = new Probe('N25Q128');
    probe.send('06', 'e5 010000 03', '06', 'e5 010000 00', '06', '42 000040 fe', '06', '42 000000 00');
    expect([probe.ask('e8 010000'), probe.ask('4b 000000 00')]).toEqual(['03', 'ff']);
    probe.chip.reset();
    expect(probe.ask('e8 010000')).toBe('00');
  });
});

describe('Spansion S25FL-S', () => {
  it('has 4 KiB sectors only at the bottom, or with TBPARM at the top', () => {
    const probe = new Probe('S25FL128S').put(0x1f000, '00').put(0x20000, '00').put(0xfff000, '00');
    probe.send('06', '20 01f000', '06', '20 020000', '06', '01 00 04', '06', '20 fff000');
    expect([0x1f000, 0x20000, 0xfff000].map((at) => probe.at(at))).toEqual(['ff', '00', 'ff']);
    expect(probe.codes).toEqual(['flash-command-refused']);
  });

  it('sets its bank without write enable, by 17 or by B9 and 01', () => {
    const probe = new Probe('S25FL256S').put(16 * MiB, 'aa');
    probe.send('b9', '01 01');
    expect([probe.ask('16'), probe.ask('05'), probe.ask('03 000000')]).toEqual(['01', '00', 'aa']);
    probe.send('17 80');
    expect([probe.ask('03 01000000'), probe.codes]).toEqual(['aa', []]);
  });

  it('stays busy after a write to a protected sector until 30', () => {
    const probe = new Probe('S25FL128S', { registers: { SR1: 0x04 } });
    probe.send('06', '02 fc0000 00', '04');
    expect(probe.ask('05')).toBe('45');
    probe.send('30');
    expect(probe.ask('05')).toBe('04');
  });

  it('drops the dummy clocks of a fast read at latency code 3', () => {
    expect(new Probe('S25FL128S', { registers: { CR1: 0xc0 } }).put(0, '12').ask('0b 000000')).toBe('12');
  });

  it('flags a program of locked OTP, but not a chip erase that protection stops', () => {
    const probe = new Probe('S25FL128S', { registers: { SR1: 0x04 } });
    probe.send('06', 'c7', '04');
    expect(probe.ask('05')).toBe('04');
    probe.send('06', '42 000010 fd', '06', '42 000020 00', '04');
    expect([probe.ask('05'), probe.codes.length]).toEqual(['45', 2]);
  });

  it('holds its protection while FREEZE is set, over a software reset too', () => {
    const probe = new Probe('S25FL128S');
    probe.send('06', '01 04 01', 'f0', '06', '01 00 02');
    expect([probe.ask('05'), probe.ask('35')]).toEqual(['04', '03']);
  });

  it('tells what it does not model from what it does not have', () => {
    const probe = new Probe('S25FL128S');
    probe.send('ed', '5a');
    expect(probe.codes).toEqual(['flash-command-not-modelled', 'flash-unknown-command']);
  });
});

describe('Macronix and ISSI', () => {
  it.each(['MX25L12835F', 'IS25LP128'])(
    '%s is lost to a driver that reads a second status with 35',
    (part) => {
      const probe = new Probe(part);
      probe.send('35 00');
      expect(probe.ask('9f', 3)).toBe('ff ff ff');
      expect(probe.chip.diagnostics.map(({ cause }) => cause).join()).toContain('in its QPI mode');
      probe.wide(['f5', 4]);
      expect(probe.ask('9f', 3)).toBe(summarizeChip(part).id.toLowerCase());
    },
  );

  it("sets Macronix's TB only once, and forgets its dummy setting at power-off", () => {
    const probe = new Probe('MX25L25635F').put(0, '12');
    probe.send('06', '01 44 cf', '06', '01 44 c7');
    expect([probe.ask('15'), protectedSpan(probe)]).toEqual(['cf', '0-ffff']);
    expect(probe.wide(['eb', 1], ['000000 ffffffffff', 4], ['00', 4])).toBe('12');
    probe.chip.powerCycle();
    expect(probe.ask('15')).toBe('0f');
  });

  it("locks Macronix's OTP area for ever", () => {
    const probe = new Probe('MX25L12835F');
    probe.send('06', '2f');
    probe.chip.powerCycle();
    probe.send('b1', '06', '02 000020 00');
    expect([probe.ask('2b'), probe.ask('03 000020'), probe.codes]).toEqual(['22', 'ff', ['flash-protected']]);
  });
});

describe('SST25 and Intel S33', () => {
  it.each(['SST25WF080', '25F320S33'])('%s is protected again at every power-up', (part) => {
    const probe = new Probe(part);
    probe.send('06', '01 00');
    expect(probe.ask('05')).toBe('00');
    probe.chip.powerCycle();
    expect(probe.ask('05')).toBe('1c');
  });

  it('programs words at rising addresses until write disable', () => {
    const probe = new Probe('SST25VF016B');
    probe.send('50', '01 00', '06', 'ad 000011 01 02', 'ad 03 04');
    expect(probe.ask('05')).toBe('42');
    probe.send('04');
    expect([probe.ask('03 000010', 5), probe.ask('90 000000', 2), probe.codes]).toEqual([
      '01 02 03 04 ff',
      'bf 41',
      [],
    ]);
  });
});

describe('AT45 DataFlash', () => {
  it('addresses pages of 264 bytes by nine bits, and reads across them', () => {
    const probe = new Probe('AT45DB041D').put(3 * 264 - 1, '11 22');
    expect([probe.ask('d7'), probe.ask('03 000507', 2)]).toEqual(['9c', '11 22']);
    expect(probe.ask('d2 000507 00000000', 2)).toBe('11 ff');
  });

  it('moves pages through its two buffers, and compares them', () => {
    const probe = new Probe('AT45DB041D').put(264, '11 22');
    probe.send('55 000200', '87 000001 33', '61 000200');
    expect([probe.ask('d7'), probe.ask('d6 000000 00', 2), probe.ask('d1 000000')]).toEqual([
      'dc',
      '11 33',
      'ff',
    ]);
    probe.send('86 000400', '61 000400', '58 000200');
    expect([probe.ask('d7'), probe.at(528, 2), probe.at(264, 2), probe.codes]).toEqual([
      '9c',
      '11 33',
      '11 22',
      [],
    ]);
  });

  it('erases sectors 0a and 0b apart, and the chip only by all four bytes', () => {
    const probe = new Probe('AT45DB041D').put(8 * 264 - 1, '11 22');
    probe.send('7c 001000', 'c7 94 80 00');
    expect([probe.at(8 * 264 - 1, 2), probe.codes]).toEqual(['11 ff', ['flash-command-refused']]);
  });

  it('protects the sectors in its register while enabled or while WP is low, and locks one down', () => {
    const probe = new Probe('AT45DB041D');
    const spots = () => [0, 8, 256, 512].map((page) => Number(probe.chip.isProtected(page * 264))).join('');
    probe.send('3d 2a7fcf', '3d 2a7ffc 30 ff 00 00 00 00 00 00');
    expect([probe.ask('32 000000', 3), spots()]).toEqual(['30 ff 00', '0000']);
    probe.chip.setWriteProtect(true);
    expect(spots()).toBe('0110');
    probe.chip.setWriteProtect(false);
    probe.send('3d 2a7fa9');
    expect([probe.ask('d7'), spots()]).toEqual(['9e', '0110']);
    probe.send('3d 2a7f9a', '3d 2a7f30 040000');
    expect([probe.ask('35 000000', 3), spots()]).toEqual(['00 00 ff', '0001']);
  });

  it('changes to pages of 256 bytes at the next power-up', () => {
    const probe = new Probe('AT45DB041D').put(255, '11').put(264, '22');
    probe.send('3d 2a80a6');
    expect(probe.ask('d7')).toBe('9c');
    probe.chip.powerCycle();
    expect([probe.ask('d7'), probe.ask('03 0000ff', 2)]).toEqual(['9d', '11 22']);
  });
});

describe('a 25xx EEPROM', () => {
  it('has two address bytes, pages of 16 bytes and no ID', () => {
    const probe = new Probe('25AA160A').put(0x10, '00 00');
    probe.send('06', '02 001f aa bb');
    expect([probe.ask('03 0010', 2), probe.ask('03 001f'), probe.ask('9f')]).toEqual(['bb 00', 'aa', 'ff']);
  });
});
