// npm run fuzz -- [--seed N] [--seeds N] [--cases N] [--family integer|vfp|neon|flow] [--set arm|thumb]
import { parseArgs } from 'node:util';
import { Toolchain } from '../../../../examples/firmware/toolchain.js';
import { FAMILIES } from './cases.js';
import { compareWithQemu } from './compare.js';

const text = { type: 'string' } as const;
const { values } = parseArgs({ options: { seed: text, seeds: text, cases: text, family: text, set: text } });
const firstSeed = Number(values.seed ?? 1);
const toolchain = new Toolchain();
try {
  for (let seed = firstSeed; seed < firstSeed + Number(values.seeds ?? 1); seed++) {
    for (const family of FAMILIES.filter((name) => name === (values.family ?? name))) {
      for (const set of (['arm', 'thumb'] as const).filter((name) => name === (values.set ?? name))) {
        const campaign = { seed, set, family, cases: Number(values.cases ?? 3000), statesPerCase: 8 };
        const { runs, completed, mismatches, reports } = await compareWithQemu(toolchain, campaign);
        console.log(
          `seed ${seed}, ${family}, ${set}: ${runs} runs, ${completed} to the end, ${mismatches} mismatches`,
        );
        for (const report of reports) console.log(report);
        if (mismatches > 0) process.exitCode = 1;
      }
    }
  }
} finally {
  toolchain.dispose();
}
