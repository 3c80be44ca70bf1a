import type { Core } from '../core/core.js';
import type { Block } from '../execute/block.js';

export class Translator {
  readonly threshold: number = Number.POSITIVE_INFINITY;

  constructor(readonly core: Core) {}

  forget(_block: Block): void {}
}
