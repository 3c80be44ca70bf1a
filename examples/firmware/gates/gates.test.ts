import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { createMachine, resumeMachine, saveSnapshot } from 'zynqsim';

const boardWith = (instances = {}) => ({
  version: 1,
  extends: 'zedboard',
  instances: {
    leds: { type: 'axi_gpio', map: { S_AXI: { base: '0x41200000' } }, connect: { clock: 'slcr.fclk[0]' } },
    bram: { type: 'memory', parameters: { size: 0x2000 }, map: { memory: { base: '0x40000000' } } },
    ...instances,
  },
});
const NO_BITSTREAM = { devcfg: { parameters: { preloaded: false } } };

async function start(instances, options) {
  const machine = await createMachine(boardWith(instances), options);
  machine.loadElf(fileURLToPath(new URL('gates.elf', import.meta.url)));
  return machine;
}

function type(machine, steps) {
  machine.console.type(steps);
  const { ok, message, time } = machine.run({ maxTime: '100ms' });
  return { ok, message, time, text: machine.console.text, codes: machine.system.diagnostics.codes };
}

describe.each([{}, { translate: false }, { skip: false }])('with %j', (options) => {
  const run = async (steps, instances) => type(await start(instances, options), `${steps}.`);

  it('has every gate open after a download', async () => {
    expect(await run('glbXxe')).toMatchObject({ ok: true, text: '5 5 5 back ', codes: [] });
  });

  it('reads 0 and loses writes while a bus clock is off, and keeps what the registers held', async () => {
    expect(await run('GgGdgGdGd')).toMatchObject({ text: '0 0 5 0 5 ', codes: ['slcr-bus-clock-off'] });
  });

  it('is stuck in a poll of a register that has no clock', async () => {
    const { ok, message } = await run('gGw');
    expect([ok, message]).toEqual([false, expect.stringMatching(/stuck in main .* gpio/)]);
  });

  it.each([
    ['lSl', /a write to 0x41200004 .* leds is in the PL, and the level shifters .* is 0xA\)/],
    ['lFl', /a write to 0x41200004 .* leds runs on FCLK0, which is stopped/],
    ['lPl', /a write to 0x41200004 .* leds is in the PL, which holds no bitstream/],
    ['bSb', /a write to 0x40000000 .* bram is in the PL, and the level shifters/],
    ['bSPb', /a write to 0x40000000 .* bram is in the PL, which holds no bitstream/],
    ['bXxPx', /an instruction fetch from 0x40000100 .* bram is in the PL, which holds no bitstream/],
  ])('locks up on the last step of %s', async (steps, cause) => {
    const { ok, message, text, codes } = await run(steps);
    expect([ok, codes, text.match(/5/g)]).toEqual([false, ['bus-hang'], ['5']]);
    expect(message).toMatch(/^The firmware locked up /);
    expect(message).toMatch(cause);
  });

  it.each([
    ['SSl', 'a gate that was opened again'],
    ['FFl', 'a clock that was started again'],
    ['Fb', 'a block on another clock'],
    ['SFPg', 'the PS while the PL is cut off'],
    ['Qig', 'the one write that ps7_init makes to a Quad-SPI controller that it has turned off'],
  ])('says nothing of %s: %s', async (steps) => {
    expect(await run(steps)).toMatchObject({ ok: true, text: '5 ', codes: [] });
  });
});

it('names the register, the bit and the function', async () => {
  const machine = await start();
  type(machine, 'Qie.');
  expect(machine.diagnostics).toMatchObject([
    {
      cause: expect.stringMatching(/^qspi\.\w+ ignored a write: .* APER_CLK_CTRL.LQSPI_CPU_1XCLKACT is 0/),
      location: { function: 'main' },
    },
  ]);
});

it('lets a watchdog reset a core that has locked up', async () => {
  const machine = await start(NO_BITSTREAM);
  const causes = [];
  machine.system.probes.reset.listen(({ cause }) => causes.push(cause));
  expect(type(machine, 'Wl').codes).toEqual(['bus-hang', 'private-watchdog-expired']);
  expect(causes).toEqual(['the watchdog of CPU0 expired']);
});

it('keeps closed gates, and a core that has locked up, in a snapshot', async () => {
  const first = await start();
  type(first, 'lS');
  const second = await resumeMachine(boardWith(), saveSnapshot(first));
  const outcome = type(second, 'l');
  expect(outcome).toEqual({ ...type(first, 'l'), codes: ['bus-hang'] });
  const third = await resumeMachine(boardWith(), saveSnapshot(second));
  expect(third.run().message).toBe(outcome.message);
});

it('lets the host through a closed gate', async () => {
  const { system } = await createMachine(boardWith());
  system.bus.write(0x4120_0004, 5);
  expect([system.bus.read(0x4120_0004), system.diagnostics.codes]).toEqual([5, []]);
});

it.each([
  ['removes them', { slcr: { gates: { plGate: null } }, devcfg: { ...NO_BITSTREAM.devcfg, gates: null } }],
  ['replaces their block', { slcr: { gates: null }, devcfg: { type: 'placeholder' } }],
])('has no gates on a board that %s', async (_, instances) => {
  expect(type(await start(instances), 'Sl.')).toMatchObject({ ok: true, text: '5 ', codes: [] });
});

it('refuses a gate that is some other port', async () => {
  await expect(start({ slcr: { gates: { cpuClock: [{ base: 0, size: 4 }] } } })).rejects.toThrow(
    /instances.slcr.gates.cpuClock.*slcr.cpuClock is not a bus gate/,
  );
});
