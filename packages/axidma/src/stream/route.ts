import type { StreamInputPort, StreamOutputPort, StreamSink } from '@zynqsim/core-bus';

/** What this package's blocks add to their sinks, so that a stall is blamed on its cause and reported once. */
export interface Route {
  /** Where a block that only passes data on sends it. */
  readonly onward?: StreamOutputPort;
  /** The block reports for itself why it takes nothing. */
  readonly explainsItself?: boolean;
}

export function routed(sink: StreamSink, route: Route): StreamSink {
  return Object.assign(sink, route);
}

/** Why nothing leaves `output`, or undefined if the block at fault will say so itself. */
export function describeObstacle(output: StreamOutputPort): string | undefined {
  const input = output.peers[0] as StreamInputPort | undefined;
  if (!input) return `${output.path} is wired to nothing that is modelled`;
  const { onward, explainsItself } = input.sink as Route;
  if (explainsItself) return undefined;
  return onward ? describeObstacle(onward) : `${input.path} takes no more`;
}
