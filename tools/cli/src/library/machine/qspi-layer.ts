import { type Board, type InstanceJson, PLACEHOLDER_TYPE } from '@zynqsim/board';

const CONTROLLER = 'qspi';
const USUAL_NAMES: readonly string[] = ['flash', 'flash_upper'];

/** The instance on one select line of the Quad-SPI controller, whichever end the wire is written at. */
export function instanceOnSelect({ description: { instances } }: Board, line: number): string | undefined {
  const select = `spi[${line}]`;
  const [wired] = [instances[CONTROLLER]?.connect[select] ?? []].flat();
  if (typeof wired === 'string') return wired.split('.')[0];
  return Object.keys(instances).find((name) =>
    Object.values(instances[name].connect).flat().includes(`${CONTROLLER}.${select}`),
  );
}

function unusedName(board: Board, wanted: string): string {
  return Object.hasOwn(board.description.instances, wanted) ? unusedName(board, `qspi_${wanted}`) : wanted;
}

/** Even an empty layer would have the whole board checked again. */
function withInstances(board: Board, instances: Record<string, InstanceJson>, source: string): Board {
  return Object.keys(instances).length > 0 ? board.with({ instances }, source) : board;
}

/** What a board says of its own chip's registers does not carry over to another part. */
const AS_SHIPPED = { registers: null, quadEnabled: null };

function isOtherPart({ description }: Board, instance: string | undefined, part: string): boolean {
  return (
    instance !== undefined &&
    String(description.instances[instance]?.parameters.part).toLowerCase() !== part.toLowerCase()
  );
}

/**
 * The board with `part` as its boot flash. An export does not know the part, so with none given a
 * placeholder goes on each empty select line, to say so if the firmware talks to it.
 */
export function withQspiFlash(board: Board, part: string | undefined): Board {
  if (!Object.hasOwn(board.description.instances, CONTROLLER)) return board;
  const instances: Record<string, InstanceJson> = {};
  for (const line of [0, 1]) {
    const existing = instanceOnSelect(board, line);
    if (existing === undefined ? line === 1 && board.description.qspi === 'single' : part === undefined)
      continue;
    const block: InstanceJson =
      part === undefined
        ? {
            type: PLACEHOLDER_TYPE,
            parameters: {
              ip: 'a QSPI flash of unknown part',
              cure: 'Name the part with --chip (see `zynqsim flash list`) or in a board file.',
            },
          }
        : {
            type: 'spi-flash',
            parameters: {
              ...(/\.json$/i.test(part)
                ? { part: null, descriptionFile: part }
                : { part, descriptionFile: null }),
              ...(isOtherPart(board, existing, part) && AS_SHIPPED),
            },
          };
    instances[existing ?? unusedName(board, USUAL_NAMES[line])] = existing
      ? block
      : { ...block, connect: { spi: `${CONTROLLER}.spi[${line}]` } };
  }
  return withInstances(board, instances, '--chip');
}

/** The board with its boot flash as a programming tool leaves it, quad-enable set, unless the board says otherwise. */
export function withProgrammedFlash(board: Board): Board {
  const names = [0, 1].flatMap((line) => instanceOnSelect(board, line) ?? []);
  const unset = names.filter((name) => {
    const { type, parameters } = board.description.instances[name] ?? {};
    return (
      type === 'spi-flash' && parameters?.quadEnabled === undefined && parameters?.registers === undefined
    );
  });
  const instances = Object.fromEntries(unset.map((name) => [name, { parameters: { quadEnabled: true } }]));
  return withInstances(board, instances, 'boot mode');
}
