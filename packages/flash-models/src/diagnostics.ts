import { defineDiagnostics } from '@zynqsim/core-bus';

export const flashDiagnostics = defineDiagnostics({
  'flash-no-write-enable': {
    class: 'firmware',
    summary:
      'A program, erase or register write came with the write-enable latch clear. The chip ignores it.',
    cure: 'Send write enable (0x06), in a selection of its own, before every such command: each one clears the latch.',
  },
  'flash-busy': {
    class: 'firmware',
    summary:
      'A command came while the chip was programming, erasing, resetting or waking. The chip ignores it.',
    cure: 'Poll the status register until the busy bit clears before sending anything else.',
  },
  'flash-not-erased': {
    class: 'firmware',
    summary:
      'A program needed a bit to go from 0 to 1, which only an erase does. The byte becomes old AND new.',
    cure: 'Erase the sector before programming it.',
  },
  'flash-page-wrap': {
    class: 'firmware',
    summary: 'A program ran past the end of its page. The rest lands at the start of the same page.',
    cure: 'Split writes at page boundaries.',
  },
  'flash-protected': {
    class: 'firmware',
    summary: 'A write touched a protected area or a locked register. Nothing changes.',
    cure: 'Lift the protection first. Some chips protect everything at every power-up.',
  },
  'flash-quad-disabled': {
    class: 'firmware',
    summary: 'A quad command came with the quad-enable bit clear. The chip ignores it, so a read gives 0xFF.',
    cure: 'Set QE first. For a board whose chip has it set already, give the chip "quadEnabled": true.',
  },
  'flash-dummy-count': {
    class: 'firmware',
    summary:
      'The master and the chip disagree on the clocks between address and data, so the data arrives shifted.',
    cure: "Match the controller's dummy count to the chip's for this command; mode clocks count too.",
  },
  'flash-wrong-lanes': {
    class: 'firmware',
    summary: 'The master used another number of data lines than the chip did, so each saw garbage.',
    cure: 'Use the lanes that the command takes, and leave QPI or continuous read before ordinary commands.',
  },
  'flash-clock-too-fast': {
    class: 'firmware',
    summary:
      "The serial clock is above the chip's limit for the command. The model still answers; a chip may not.",
    cure: 'Divide the clock further, or use a fast read in place of 0x03.',
  },
  'flash-spi-mode': {
    class: 'firmware',
    summary:
      'The chip was clocked in SPI mode 1 or 2. The model still answers; a chip samples on the wrong edge.',
    cure: 'Use mode 0 or 3: clock polarity and phase both clear or both set.',
  },
  'flash-select-starved': {
    class: 'firmware',
    summary:
      'The controller released select in the middle of a command because its transmit FIFO ran dry. ' +
      'The chip takes what follows for a new command.',
    cure: 'Hold select by hand, or fill the FIFO before starting the transfer.',
  },
  'flash-wrong-length': {
    class: 'firmware',
    summary:
      'Select rose before the end of a command, in the middle of a byte, or after too many. The chip drops it.',
    cure: 'Send exactly the bytes that the command takes, with as many address bytes as the addressing mode needs.',
  },
  'flash-unknown-command': {
    class: 'firmware',
    severity: 'note',
    summary: 'The chip has no such opcode. It ignores the command and leaves its output high.',
    cure: "Check the opcode against this part's data sheet. It does no harm when firmware is probing.",
  },
  'flash-unknown-write': {
    class: 'firmware',
    summary: 'Write enable was followed by an opcode that the chip lacks, so nothing is erased or written.',
    cure: 'Use a command that this part has: `zynqsim flash list PART` shows them.',
  },
  'flash-command-refused': {
    class: 'firmware',
    summary:
      'The chip has the command, but not in its present state or at that address: in deep power-down, with an ' +
      'operation suspended, in the other of SPI and QPI, or without the command that enables it. It ignores it.',
    cure: 'Bring the chip into the state that the command needs.',
  },
  'flash-read-suspended': {
    class: 'firmware',
    summary:
      'A read touched the range of a suspended program or erase. A chip returns unreliable data there.',
    cure: 'Resume the operation and let it finish before reading its range.',
  },
  'flash-reset-while-busy': {
    class: 'firmware',
    summary: 'The chip was reset during a program or erase, which is left partly done.',
    cure: 'Wait for the busy bit to clear before a reset, and erase the range again after this one.',
  },
  'flash-command-not-modelled': {
    class: 'not-modelled',
    summary: 'The real chip has this command and the model does not. It is ignored.',
    cure: "Avoid the command, or add it to the chip's description.",
  },
});

export type FlashDiagnosticCode = keyof typeof flashDiagnostics;
