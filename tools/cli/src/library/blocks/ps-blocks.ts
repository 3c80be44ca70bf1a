import { blocks as bootRom } from '@zynqsim/boot-rom';
import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { blocks as cortexA9 } from '@zynqsim/cortex-a9';
import { blocks as flashModels } from '@zynqsim/flash-models';
import { blocks as gic } from '@zynqsim/gic';
import { blocks as xdmaps } from '@zynqsim/xdmaps';
import { blocks as xgpiops } from '@zynqsim/xgpiops';
import { blocks as xqspips } from '@zynqsim/xqspips';
import { blocks as xspips } from '@zynqsim/xspips';
import { blocks as xttcps } from '@zynqsim/xttcps';
import { blocks as xuartps } from '@zynqsim/xuartps';
import { blocks as xwdtps } from '@zynqsim/xwdtps';
import { blocks as zynqPs } from '@zynqsim/zynq-ps';

/** What every Zynq board has: the processing system and its flash. */
export const blocks: readonly AnyBlockDefinition[] = [
  bootRom,
  cortexA9,
  flashModels,
  gic,
  xdmaps,
  xgpiops,
  xqspips,
  xspips,
  xttcps,
  xuartps,
  xwdtps,
  zynqPs,
].flat();
