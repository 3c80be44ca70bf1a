import type { AnyRegister, Field } from '@zynqsim/core-bus';

/** The control fields that the DMA's channels and the CDMA have in common. */
export const sharedControlFields = {
  Reset: { bit: 2, access: 'self-clearing', about: 'Resets the whole core.' },
  IOC_IrqEn: { bit: 12, about: 'Interrupt on completion.' },
  Dly_IrqEn: { bit: 13, about: 'Runs the delay timer, and interrupts when it expires.' },
  Err_IrqEn: { bit: 14, about: 'Interrupt on error.' },
  IRQThreshold: {
    bits: [23, 16],
    about: 'Packets for each completion interrupt. Writing 0 changes nothing.',
  },
  IRQDelay: { bits: [31, 24], about: 'Quiet time after a packet before the delay interrupt; 0 for none.' },
} as const;

export const sharedStatusFields = {
  SGIncld: { bit: 3, about: 'The scatter-gather engine is built in.' },
  DMAIntErr: { bit: 4, about: 'A zero length, or a received packet that does not fit.' },
  DMASlvErr: { bit: 5, about: 'A data access was refused.' },
  DMADecErr: { bit: 6, about: 'A data access reached nothing.' },
  SGIntErr: { bit: 8, about: 'A completed descriptor was fetched.' },
  SGSlvErr: { bit: 9, about: 'A descriptor access was refused.' },
  SGDecErr: { bit: 10, about: 'A descriptor access reached nothing.' },
  IOC_Irq: { bit: 12, access: 'w1c', about: 'A transfer, or a threshold of packets, is complete.' },
  Dly_Irq: { bit: 13, access: 'w1c', about: 'The delay timer expired.' },
  Err_Irq: { bit: 14, access: 'w1c', about: 'An error halted the engine.' },
  IRQThresholdSts: { bits: [23, 16], about: 'Packets to go before the completion interrupt.' },
  IRQDelaySts: { bits: [31, 24], about: 'The count of the delay timer.' },
} as const;

export const pointerFields = { address: { bits: [31, 6] } } as const;

export const ERROR_NAMES = [
  'DMAIntErr',
  'DMASlvErr',
  'DMADecErr',
  'SGIntErr',
  'SGSlvErr',
  'SGDecErr',
] as const;
export type DmaErrorName = (typeof ERROR_NAMES)[number];

/** The three interrupts have the same positions in the control and the status register. */
export const INTERRUPT_BITS: number = 0x7000;

export type RegisterWith<Names extends string> = AnyRegister & {
  readonly [Name in Names]: Field<string, unknown>;
};

export interface EngineRegisters {
  readonly control: RegisterWith<keyof typeof sharedControlFields | 'Cyclic'>;
  readonly status: RegisterWith<keyof typeof sharedStatusFields | 'Idle'>;
  readonly current: AnyRegister;
  readonly tail: AnyRegister;
  readonly tailHigh: AnyRegister;
}
