import { defineBlock, defineRegisters, encodeFields, type Model, param, port } from '@zynqsim/core-bus';

export const efuseRegisters = defineRegisters('efuse', {
  STATUS: {
    offset: 0x10,
    access: 'ro',
    about: 'What start-up code reads of the PS eFuses',
    fields: { RSA_AUTH_ENABLE: { bit: 10, about: 'Always 0' }, SINGLE_CORE: { bit: 7 } },
  },
});

export const efuseBlock = defineBlock({
  type: 'ps7_efuse',
  summary: 'The status of the PS eFuses. They cannot be programmed.',
  config: param.group({ singleCore: param.flag({ default: false, about: 'A 7z007s, 7z012s or 7z014s.' }) }),
  ports: () => ({ registers: port.target(0x1000) }),
  registers: [efuseRegisters],
  create(context): Model {
    const { STATUS } = efuseRegisters;
    const status = encodeFields(STATUS, { SINGLE_CORE: context.config.singleCore });
    context.ports.registers.serve(context.registers(efuseRegisters).compute(STATUS, () => status));
    return {};
  },
});
