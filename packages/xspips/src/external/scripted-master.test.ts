import { Bench } from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import { hexOf } from '../../test/rig.js';
import { scriptedMasterBlock, spiJumperBlock } from '../index.js';

function play(config: object) {
  const bench = new Bench();
  const master = bench.add('master', scriptedMasterBlock, config);
  bench.connect(master.ports.spi, bench.add('jumper', spiJumperBlock).ports.spi);
  const edges: number[] = [];
  bench.probes.spi.listen(({ phase }) => phase !== 'transfer' && edges.push(bench.now / 1000));
  return { bench, master, edges };
}

describe('the scripted master', () => {
  it('pauses, sends and repeats on time', () => {
    const { bench, master, edges } = play({
      frames: [{ wait: '10us', send: '0102', repeat: 2 }, { send: '03' }],
    });
    bench.waitUntil(() => master.model.done);
    expect(edges).toEqual([10, 26, 36, 52, 53, 61]);
    expect(master.model.replies.map(hexOf)).toEqual(['0102', '0102', '03']);
  });

  it.each(['9f 00 ab', '9F00AB', '0x9f, 0x00, 0xAB', ' 9f\r\n00\tab '])('reads %j', (send) => {
    const { bench, master } = play({ frames: [{ send }] });
    bench.delay('1ms');
    expect(master.model.replies.map(hexOf)).toEqual(['9f00ab']);
  });

  it.each(['9', '9g', '1 2', 159, 'ff'.repeat(0x10001)])(
    'refuses bad bytes, case %#, and says where',
    (send) => {
      expect(() => play({ frames: [{ send: '00' }, { send }] })).toThrow(
        /frames\[1\]\.send.*pairs of hex digits/,
      );
    },
  );

  it('holds a frame back until ready is high', () => {
    const { bench, master, edges } = play({ frames: [{ send: '01' }] });
    master.ports.ready.set(0);
    bench.delay('1ms');
    master.ports.ready.set(1);
    bench.delay('1ms');
    expect(edges).toEqual([1000, 1008]);
  });

  it('compares the end of each reply', () => {
    const frames = [
      { send: '01 02 03', expect: '02 03' },
      { send: '01 02 03', expect: '02 04' },
      { send: '01', expect: '01 02' },
    ];
    const { bench } = play({ frames });
    bench.delay('1ms');
    expect(bench.diagnostics.warnings.map(({ cause }) => cause)).toEqual([
      'From byte 2, frames[1] received 03 and expects 04.',
      'frames[2] expects 2 bytes and sends only 1.',
    ]);
  });

  it('resumes within a frame, carries on over a system reset, and starts over with the power', () => {
    const config = { frames: [{ send: '01 02 03 04' }] };
    const first = play(config);
    first.bench.delay('20us');
    const { bench, master, edges } = play(config);
    bench.restore(first.bench.save());
    bench.reset('system', 'test');
    bench.delay('80us');
    expect(master.model.replies.map(hexOf)).toEqual(['01020304']);
    bench.powerCycle();
    bench.delay('1ms');
    expect(edges).toEqual([33, 101, 133]);
  });
});
