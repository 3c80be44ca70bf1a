import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { createMachine } from 'zynqsim';

const ALL = { cache: true, 'handler-registers': true, 'null-write': true };

describe.each([true, false])('with translation %s', (translate) => {
  async function run(elf: string, checks: Record<string, boolean> = ALL) {
    const machine = await createMachine('zc702', { checks, translate });
    machine.loadElf(fileURLToPath(new URL(`${elf}.elf`, import.meta.url)));
    machine.run({ maxTime: '20ms' });
    const { system } = machine;
    const { scheduler, instances } = system.save();
    const memory = Buffer.from(system.bus.borrow(0x10_0000, 0x2_0000)).toString('base64');
    const state = { scheduler, cpu: instances.cpu, memory };
    return { text: machine.console.text.trim(), warnings: system.diagnostics.warnings, state };
  }

  it('names the function that writes through a null pointer', async () => {
    expect((await run('null-faulty')).warnings).toMatchObject([
      {
        code: 'null-write',
        cause: expect.stringContaining('0x00000004'),
        location: { function: 'keep', caller: 'main' },
      },
    ]);
  });

  it.each([
    ['tasks-no-r12', /IRQ handler returned to main .* with r12 changed/],
    ['tasks-no-vfp', /IRQ handler returned to \w+ .* with d\d+.* changed/],
  ])('names the handler of %s and the register', async (elf, cause) => {
    expect((await run(elf)).warnings).toMatchObject([
      {
        code: 'handler-clobbers-register',
        cause: expect.stringMatching(cause),
        location: { function: 'task_vectors' },
      },
    ]);
  });

  it.each([
    ['null-vectors', 'done'],
    ['tasks-fixed', 'right sum'],
    ['tasks-one-uses-vfp', 'right sum'],
    ['../ps-dma/ps-dma', expect.stringMatching(/./)],
  ])('says nothing about %s', async (elf, text) => {
    expect(await run(elf)).toMatchObject({ text, warnings: [] });
  });

  it.each(['null-faulty', 'tasks-no-vfp'])('leaves the run of %s as it is without checks', async (elf) => {
    const [checked, plain] = [await run(elf), await run(elf, {})];
    expect(plain.warnings).toEqual([]);
    expect([checked.text, checked.state]).toEqual([plain.text, plain.state]);
  });
});
