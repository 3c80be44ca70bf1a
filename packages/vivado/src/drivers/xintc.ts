import type { PlDevice } from '../header/pl-devices.js';
import { addressFields, type Field } from './fields.js';
import type { PlDevices, PlDriver } from './pl-driver.js';

/** Registers that an INTC may be built without. */
const INTC_OPTIONS: readonly string[] = ['HAS_IPR', 'HAS_SIE', 'HAS_CIE', 'HAS_IVR'];

/** An INTC's place in a cascade, as its driver numbers them: none, first, middle or last. */
function cascadeType(device: PlDevice, devices: PlDevices): number {
  if (device.parameter('C_EN_CASCADE_MODE')) return device.parameter('C_CASCADE_MASTER') ? 1 : 2;
  return device.interrupts.some(
    ({ controller, id }) => id === 31 && devices.get(controller)?.parameter('C_EN_CASCADE_MODE'),
  )
    ? 3
    : 0;
}

function commons(controllers: readonly PlDevice[]): Field[] {
  const inputs = (device: PlDevice): number =>
    (device.parameter('C_NUM_INTR_INPUTS') ?? 0) + (device.parameter('C_NUM_SW_INTR') ?? 0);
  // The driver tests these with #ifdef.
  const options = [...INTC_OPTIONS, 'HAS_ILR'].filter((option) =>
    controllers.every((device) => device.parameter(`C_${option}`)),
  );
  const [{ base, size }] = controllers[0].ranges;
  const single: Field[] = [
    ...addressFields(base, size, 'XPAR_INTC_SINGLE'),
    ['XPAR_INTC_SINGLE_DEVICE_ID', 0],
  ];
  return [
    ['XPAR_INTC_MAX_NUM_INTR_INPUTS', Math.max(...controllers.map(inputs))],
    ...options.map((option): Field => [`XPAR_XINTC_${option}`, 1]),
    ...(controllers.length === 1 ? single : []),
  ];
}

export const xintc: PlDriver = {
  ip: 'axi_intc',
  name: 'XINTC',
  fallbacks: {
    C_IVAR_RESET_VALUE: 16,
    C_ADDR_WIDTH: 32,
    ...Object.fromEntries(INTC_OPTIONS.map((option) => [`C_${option}`, 1])),
  },
  classic: ['KIND_OF_INTR', 'HAS_FAST', 'IVAR_RESET_VALUE', 'NUM_INTR_INPUTS', 'NUM_SW_INTR', 'ADDR_WIDTH'],
  sdt: [
    'NUM_SW_INTR',
    ...INTC_OPTIONS,
    ['IS_FAST', 'C_HAS_FAST'],
    ['IVAR_RST_VAL', 'C_IVAR_RESET_VALUE'],
    'NUM_INTR_INPUTS',
    'ADDR_WIDTH',
  ],
  derivedFrom: ['C_HAS_ILR', 'C_EN_CASCADE_MODE', 'C_CASCADE_MASTER'],
  classicFields: (device, devices) => [
    [['TYPE', cascadeType(device, devices)]],
    [['INTC_TYPE', cascadeType(device, devices)]],
  ],
  classicCommons: commons,
  sdtFields: (device, devices) => [
    [
      'KIND_OF_INTR',
      (device.parameter('C_KIND_OF_INTR') ?? 0) % 2 ** (device.parameter('C_NUM_INTR_INPUTS') ?? 32),
    ],
    // The driver's property has the first name up to 2025.2, and the second from 2026.1.
    ['INTCTYPE', cascadeType(device, devices)],
    ['INTC_TYPE', cascadeType(device, devices)],
  ],
};
