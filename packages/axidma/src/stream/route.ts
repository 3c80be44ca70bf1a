import type { StreamInputPort, StreamOutputPort, StreamSink } from '@zynqsim/core-bus';
import type { AnyContext } from './pacer.js';

/** What this package's blocks add to their sinks, so that a stall is blamed on its cause and reported once. */
export interface Route {
  /** Where a block that only passes data on sends it. */
  readonly onward?: StreamOutputPort;
  /** Reports why the block takes nothing, if it is refusing data. */
  readonly explain?: (senderWaits: boolean) => void;
}

/**
 * Serves a stream input. Call the result after a reset: it wakes the source only if that was left
 * waiting, since a source takes any other wake-up for a wish for data.
 */
export function serveInput(
  context: AnyContext,
  port: StreamInputPort,
  sink: StreamSink,
  route: Route = {},
): () => void {
  const source = context.state(port.name, { waiting: false }, 'reset');
  const serve: StreamSink = (data, last) => {
    const taken = sink(data, last);
    source.waiting = taken < data.length;
    return taken;
  };
  port.serve(Object.assign(serve, route));
  return () => source.waiting && port.ready();
}

/** Follows a stream to its end. Returns the end's own way to explain a stall, or else what to say about it. */
export function obstacleOf(output: StreamOutputPort): string | NonNullable<Route['explain']> {
  const input = output.peers[0] as StreamInputPort | undefined;
  if (!input) return `${output.path} is wired to nothing`;
  const { onward, explain } = input.sink as Route;
  return explain ?? (onward ? obstacleOf(onward) : `${input.path} takes no more`);
}
