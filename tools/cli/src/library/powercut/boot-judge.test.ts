import { MILLISECOND, SECOND } from '@zynqsim/core-bus';
import { expect, it } from 'vitest';
import { example, exampleImage } from '../../../test/update-example.js';
import { buildBif } from '../../node/bif-file.js';
import { createMachine } from '../../node/machine.js';
import { BootJudge } from './boot-judge.js';

/** adr r0, table; 1: ldm r0!, {r1, r2}; cmp r1, #0; strne r2, [r1]; bne 1b. Two more instructions follow, then the table. */
const WRITE_TABLE = [0xe28f0014, 0xe8b00006, 0xe3510000, 0x15812000, 0x1afffffb];
const PARK = [0xeafffffe, 0];
const COUNT_FOR_EVER = [0xe2833001, 0xeafffffd];
const UNDEFINED = [0xe7f000f0, 0];

/** add r3, r3, #1; udf. Its vector leads back here, and no turn is like the one before. */
const FAULT_FOR_EVER = [0xe2833001, 0xe7f000f0];

const NEXT_SLOT = [0xf800702c, 1];
const WATCHDOG_IN_5_S = [0xf8005004, (0x248 << 14) | (10 << 2) | 3, 0xf8005008, 0x1999, 0xf8005000, 0xabc003];
const RESET = [0xf8000008, 0xdf0d, 0xf8000200, 1];

it.each([
  [
    'sits out a watchdog',
    PARK,
    [...NEXT_SLOT, ...WATCHDOG_IN_5_S],
    { outcome: 'booted', image: 0x800000, message: 'application golden is running' },
  ],
  [
    'gives up on firmware that keeps working',
    COUNT_FOR_EVER,
    [],
    { outcome: 'hung', image: 0, message: expect.stringContaining('No boot within 20 ms') },
  ],
  [
    'gives up on a reset loop',
    PARK,
    RESET,
    { outcome: 'hung', message: 'The chip reset 64 times without booting.' },
  ],
  [
    'gives up on fault after fault',
    FAULT_FOR_EVER,
    [],
    { outcome: 'crashed', message: expect.stringContaining('over 50000') },
  ],
  ['calls an undefined instruction a crash', UNDEFINED, [], { outcome: 'crashed', image: 0 }],
])('the judge %s', async (_, ending, writes, verdict) => {
  const machine = await createMachine('zc702', { bootMode: 'qspi' });
  const judge = new BootJudge(machine);
  // The vectors come first: reset skips them, and every fault stays at its own.
  const words = [0xea000006, ...new Array(7).fill(PARK[0]), ...WRITE_TABLE, ...ending, ...writes, 0];
  if (ending === FAULT_FOR_EVER) words[1] = 0xea00000a;
  machine.flash.write(
    0,
    exampleImage('[bootloader]loader.bin', { 'loader.bin': new Uint8Array(Uint32Array.from(words).buffer) }),
  );
  machine.flash.write(0x800000, buildBif(example('golden.bif')).bytes);
  const watch = { running: 0, waiting: 0, longest: 0 };
  const limits = { expect: 'is running', running: 20 * MILLISECOND, waiting: 60 * SECOND, watch, boots: 1 };
  expect(judge.follow(limits).verdict).toMatchObject(verdict);
});
