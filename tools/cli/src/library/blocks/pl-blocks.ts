import { blocks as axidma } from '@zynqsim/axidma';
import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { blocks as glueLogic } from '@zynqsim/vivado/blocks';
import { blocks as xbram } from '@zynqsim/xbram';
import { blocks as xgpio } from '@zynqsim/xgpio';
import { blocks as xintc } from '@zynqsim/xintc';
import { blocks as xspi } from '@zynqsim/xspi';
import { blocks as xtmrctr } from '@zynqsim/xtmrctr';
import { blocks as xuartlite } from '@zynqsim/xuartlite';

/** The IP that a design may put in the PL. */
export const blocks: readonly AnyBlockDefinition[] = [
  axidma,
  glueLogic,
  xbram,
  xgpio,
  xintc,
  xspi,
  xtmrctr,
  xuartlite,
].flat();
