import type { AnyBlockDefinition } from '@zynqsim/core-bus';

export const blocks: readonly AnyBlockDefinition[] = [];
