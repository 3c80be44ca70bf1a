export * from '@zynqsim/flash-models';
export * from '@zynqsim/flash-models/conformance';
export * from '@zynqsim/flash-models/node';
