import { param } from '../config/param.js';
import { port } from '../ports/declare.js';
import { defineBlock } from './definition.js';

/** Plain RAM, for benches and for boards that need some. */
export const memoryBlock = defineBlock({
  type: 'memory',
  summary: 'Plain RAM.',
  config: param.group({ size: param.integer({ min: 1, max: 2 ** 30, about: 'In bytes.' }) }),
  ports: ({ size }) => ({ memory: port.target(size) }),
  create(context) {
    const ram = context.ram('contents', context.config.size);
    context.ports.memory.serve(ram);
    return { ram };
  },
});
