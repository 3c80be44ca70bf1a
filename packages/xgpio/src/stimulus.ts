import {
  defineBlock,
  formatTime,
  InputError,
  type InputPort,
  type Model,
  type ParamValue,
  param,
  port,
  type Time,
} from '@zynqsim/core-bus';

/** A faster pattern would fill a run with events and little else. */
const SHORTEST_PERIOD: Time = 100;

const stimulusConfig = param.group({
  initial: param.integer({ default: 0, about: 'The value from power-on' }),
  changes: param.list(
    param.group({ at: param.duration({ about: 'Time since power-on' }), value: param.integer() }),
    { default: [], about: 'In order of time' },
  ),
  repeatEvery: param.optional(param.duration({ about: 'Plays the changes again with this period' })),
});

function checkTimes({ changes, repeatEvery }: ParamValue<typeof stimulusConfig>): void {
  for (const [index, { at }] of changes.entries()) {
    if (index === 0 || at >= changes[index - 1].at) continue;
    throw new InputError(
      `changes[${index}] is at ${formatTime(at)}, before the one above it. List the changes in order of time.`,
    );
  }
  const least = Math.max(changes.at(-1)?.at ?? 0, SHORTEST_PERIOD);
  if (repeatEvery !== undefined && repeatEvery < least)
    throw new InputError(
      `repeatEvery is ${formatTime(repeatEvery)}; it must be at least ${formatTime(least)}.`,
    );
}

export const stimulusBlock = defineBlock({
  type: 'stimulus',
  summary: 'Drives pins or an interrupt line through a list of timed values: a button, a switch, a sensor',
  config: stimulusConfig,
  resetDomain: 'board',
  ports: () => ({ out: port.output(32) }),
  create: (context): Model => {
    const { config, ports, scheduler } = context;
    const { initial, changes, repeatEvery } = config;
    checkTimes(config);
    const state = context.state('position', { next: 0, origin: 0 });
    const schedule = (): void => {
      if (state.next === changes.length && repeatEvery !== undefined) {
        state.next = 0;
        state.origin += repeatEvery;
      }
      if (state.next < changes.length) alarm.at(state.origin + changes[state.next].at);
    };
    const alarm = context.alarm('change', () => {
      ports.out.set(changes[state.next++].value);
      schedule();
    });
    // An endless pattern must not keep a finished program running.
    alarm.routine = repeatEvery !== undefined;
    return {
      start: () => {
        const highest = changes.reduce((most, { value }) => Math.max(most, value), initial);
        const narrow = (ports.out.peers as InputPort[]).find(({ width }) => highest >= 2 ** width);
        if (!narrow) return;
        throw new InputError(
          `${context.name} has the value ${highest}, but the most that ${narrow.path} takes is ${2 ** narrow.width - 1}.`,
        );
      },
      reset: () => {
        state.origin = scheduler.now;
        ports.out.set(initial);
        schedule();
      },
    };
  },
});
