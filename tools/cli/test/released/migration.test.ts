// The released snapshot, met by models that have changed since.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineBlock, migration, param, System } from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import { resumeMachine } from '../../src/index.js';
import { packSnapshot, unpackSnapshot } from '../../src/library/snapshot/container.js';
import { zlib } from '../../src/node/compression.js';

const stored = (name) => fileURLToPath(new URL(name, import.meta.url));
const released = await unpackSnapshot(zlib, readFileSync(stored('mid-erase-v1.snapshot')));

function withFrequencies(change) {
  const snapshot = structuredClone(released);
  const { slcr } = snapshot.board.instances;
  slcr['parameter frequencies'] = JSON.stringify(change(JSON.parse(slcr['parameter frequencies'])));
  return resumeMachine(stored('board-v1.json'), packSnapshot(zlib, snapshot));
}

describe('a parameter', () => {
  it('may have gained a leaf since the snapshot was saved', async () => {
    const machine = await withFrequencies(({ spi, ...older }) => older);
    expect(machine.run({ expect: 'read cafe42, copied 2fff4' }).ok).toBe(true);
  });

  it.each([
    [{ uart: 100e6 }, 'frequencies.uart is 100000000 there and 50000000 here'],
    [{ fclk: [50e6] }, 'frequencies.fclk[0] is 50000000 there and 100000000 here'],
    [{ fclk: [100e6, 1] }, 'frequencies.fclk[1] is 1 there and nothing here'],
  ])('that differs in one leaf is named by it (%#)', async (leaves, message) => {
    await expect(withFrequencies((saved) => ({ ...saved, ...leaves }))).rejects.toThrow(message);
  });
});

describe('a block of a later release', () => {
  const { scheduler, instances } = released.machine.system;

  /** Restores the released CDMA into a model that calls everything by another name. */
  function restoreWith(migrations) {
    const system = new System();
    const block = defineBlock({
      type: 'axi_cdma',
      summary: 'A later CDMA.',
      config: param.group({}),
      ports: () => ({}),
      migrations,
      create: (context) => ({
        bank: context.state('bank', { control: 0, CDMASR: 0 }),
        burst: context.alarm('burst', () => {}),
      }),
    });
    const { model } = system.add('cdma', block);
    const state = { scheduler, pendingReset: null, instances: { cdma: instances.cdma } };
    system.restore(state);
    return { system, model };
  }

  it('is refused an alarm that it does not account for', () => {
    expect(() => restoreWith([])).toThrow('no alarm named cdma.cdma.pace');
  });

  it('gets renamed state, fields and alarms, and its own state back unchanged', () => {
    const { system, model } = restoreWith([
      migration.renameState('axi_cdma', 'bank'),
      migration.renameField('bank', 'CDMACR', 'control'),
      migration.renameAlarm('cdma.pace', 'burst'),
    ]);
    expect(model.bank).toMatchObject({ control: 0x10002, CDMASR: 0x10008 });
    expect(model.burst.due).toBe(287_020);
    const saved = system.save();
    system.restore(saved);
    expect(system.save()).toEqual(saved);
  });

  it('may have dropped an alarm', () => {
    const { system } = restoreWith([migration.removeAlarm('cdma.pace')]);
    expect([system.now, system.scheduler.armed]).toEqual([265_280, []]);
  });
});
