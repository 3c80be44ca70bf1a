import { defineDiagnostics } from '@zynqsim/core-bus';

export const devcfgDiagnostics = defineDiagnostics({
  'devcfg-bad-command': {
    class: 'firmware',
    summary: 'A DMA command of the device configuration interface cannot be carried out, and is dropped.',
    cure: 'Use 0xFFFFFFFF for the PL at one end, or set INT_PCAP_LPBK and give both ends the same length. Queue two commands at most.',
  },
  'devcfg-bus-error': {
    class: 'firmware',
    summary:
      'The configuration DMA met an address that does not answer. It sets an AXI error flag and never finishes.',
    cure: 'Check the address and the length, which counts words.',
  },
  'devcfg-port-off': {
    class: 'firmware',
    summary: 'A transfer to or from the PL waits because the configuration port is off or has no clock.',
    cure: 'Set PCAP_MODE and PCAP_PR in CTRL, and CLKACT in the SLCR register PCAP_CLK_CTRL.',
  },
  'bitstream-rejected': {
    class: 'firmware',
    summary: 'The PL did not accept a bitstream, so DONE stays low and code that waits for it hangs.',
    cure: 'Check that the bitstream is whole, is for this device, and was converted from .bit to .bin.',
  },
  'bitstream-over-configured-pl': {
    class: 'firmware',
    severity: 'note',
    summary:
      'A run failed after a bitstream was sent to a PL that was still configured. That is right for a partial bitstream, but it sets no PCFG_DONE_INT.',
    cure: 'Pulse PCFG_PROG_B low first, or wait for D_P_DONE_INT. To start a run with an empty PL, give devcfg "preloaded": false.',
  },
  'bitstream-not-modelled': {
    class: 'not-modelled',
    summary: 'Encrypted bitstreams and readback of configuration frames are not modelled.',
    cure: 'Use a plain bitstream. Frames read back as zeros.',
  },
});
