import { defineDiagnostics } from '@zynqsim/core-bus';

export const uartDiagnostics = defineDiagnostics({
  'uart-tx-overflow': {
    class: 'firmware',
    summary: 'The firmware wrote to a full transmit FIFO, and the byte was dropped.',
    cure: 'Wait until SR.txFull is clear before each write.',
  },
  'uart-rx-overrun': {
    class: 'firmware',
    summary: 'In loopback, a byte arrived at a full receive FIFO and was dropped.',
    cure: 'Read what has arrived before sending more than 64 bytes.',
  },
  'uart-input-below-trigger': {
    class: 'firmware',
    severity: 'note',
    summary:
      'A run ended with input in the receive FIFO that raised no interrupt: there is less than the trigger level, and no receive timeout.',
    cure: 'Call XUartPs_SetRecvTimeout and enable XUARTPS_IXR_TOUT, or call XUartPs_SetFifoThreshold with 1.',
  },
  'uart-output-discarded': {
    class: 'firmware',
    severity: 'note',
    summary:
      'The transmit path was reset before it had drained, so the end of the output is lost. XUartPs_CfgInitialize and XUartPs_SetBaudRate reset it too.',
    cure: 'Wait until SR.txEmpty is set and SR.txActive is clear first.',
  },
  'uart-output-stuck': {
    class: 'firmware',
    summary: 'A run ended with output in the FIFO of a UART that is not able to send.',
    cure: 'Give the UART a clock and a baud rate and enable its transmitter, as ps7_init does.',
  },
});
