import { type Check, defineCheck } from './define.js';

/** Every System starts with this check on, so a bench of one CPU needs no further package to hear of a crash. */
export const abortCheck: Check = defineCheck({
  name: 'aborts',
  summary: 'Aborts and undefined instructions, even those that a handler recovers from.',
  // The processor declares the codes, and they are reported in its name.
  diagnostics: {},
  attach: ({ probes, diagnostics }) => [
    probes.abort.listen(({ block, definition, cause, site }) =>
      diagnostics.report(block, definition, cause, { key: site.address, site }),
    ),
  ],
});
