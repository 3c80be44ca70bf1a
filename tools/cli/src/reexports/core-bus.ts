export * from '@zynqsim/core-bus';
