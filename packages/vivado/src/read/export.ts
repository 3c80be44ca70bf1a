import { formatSize, InputError, isInputError } from '@zynqsim/core-bus';
import { openContainers } from '../design/containers.js';
import type { Design } from '../design/design.js';
import { readHandoff } from './handoff.js';
import { LIMITS } from './limits.js';
import { isXml, XmlReader } from './xml.js';
import { isZip, ZipArchive, type ZipMember } from './zip.js';

const HOW_TO_EXPORT = 'In Vivado, use File > Export > Export Hardware.';
const MOST_TRIED = 16;
/** What a member counts against the limit, however small, so that containers cannot have one read for ever. */
const LEAST_CHARGE = 2 ** 16;

/** Whether a file is meant as a Vivado export, going by its contents or else its name. */
export function isExport(bytes: Uint8Array, fileName: string = ''): boolean {
  return isZip(bytes) || isXml(bytes) || /\.(xsa|hdf|hwh|hwdef|sysdef)$/i.test(fileName);
}

function readMember<T>(
  archive: ZipArchive,
  member: ZipMember,
  limit: number,
  parse: (feed: (take: (piece: Uint8Array) => void) => void) => T,
): T {
  try {
    return parse((take) => archive.stream(member, limit, take));
  } catch (error) {
    // Damage shows as bad XML before the checksum is reached, and the checksum is the better explanation.
    if (isInputError(error) && error.reason.startsWith('the XML is damaged'))
      archive.stream(member, limit, () => {});
    throw error;
  }
}

/** The BD_TYPE of each hand-off file that the manifest lists. */
function readManifest(archive: ZipArchive): Map<string, string | undefined> {
  const kinds = new Map<string, string | undefined>();
  const manifest = archive.members.find(({ name }) => /(^|\/)(sysdef|hwdef)\.xml$/.test(name));
  if (!manifest) return kinds;
  readMember(archive, manifest, LIMITS.manifestBytes, (feed) => {
    const files = {
      File: ({ Name = '', BD_TYPE }: Record<string, string | undefined>) => void kinds.set(Name, BD_TYPE),
    };
    const reader = new XmlReader({ Project: () => files }, manifest.name);
    feed((piece) => reader.write(piece));
    reader.end();
  });
  return kinds;
}

function baseName({ name }: ZipMember): string {
  return name.slice(name.lastIndexOf('/') + 1);
}

function hasZynq({ modules }: Design): boolean {
  return modules.some(({ type }) => type === 'processing_system7' || type === 'ps7_cortexa9');
}

function readArchive(archive: ZipArchive): Design {
  const kinds = readManifest(archive);
  const rank = (member: ZipMember): number => {
    const kind = kinds.get(baseName(member));
    return kind === 'DEFAULT_BD' ? 0 : kind === 'SCOPED_BD' ? 2 : 1;
  };
  const handoffs = archive.members
    .filter(({ name }) => /\.hwh$/i.test(name) && !name.startsWith('__MACOSX/'))
    .sort((a, b) => rank(a) - rank(b));
  const top = [...kinds].find(([name, kind]) => kind === 'DEFAULT_BD' && name.endsWith('.hwh'));
  if (top && !handoffs.some((member) => rank(member) === 0))
    throw new InputError(
      `the archive lacks ${top[0]}, which its manifest names as the design. ${HOW_TO_EXPORT}`,
    );
  if (handoffs.length === 0)
    throw new InputError(
      `the archive holds no hand-off file (.hwh), so it describes no block design. ${HOW_TO_EXPORT}`,
    );
  let allowance: number = LIMITS.handoffBytes;
  const read = (member: ZipMember): Design => {
    const design = readMember(archive, member, allowance, (feed) => readHandoff(feed, member.name));
    allowance -= Math.max(member.size, LEAST_CHARGE);
    return design;
  };
  const byName = new Map(handoffs.map((member) => [baseName(member), member]));
  const readInner = (name: string): Design | undefined => {
    const member = byName.get(`${name}.hwh`);
    return member && read(member);
  };
  // A project with several block designs may have the PS in any of them.
  let first: Design | undefined;
  for (const member of handoffs.slice(0, MOST_TRIED)) {
    if (first && (first.architecture !== 'zynq' || member.size > allowance)) break;
    const design = openContainers(read(member), readInner);
    if (hasZynq(design)) return design;
    first ??= design;
  }
  return first as Design;
}

function whatItIs(bytes: Uint8Array): string {
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, 64));
  if (bytes.length === 0) return 'the file is empty.';
  if (start.startsWith('version https://git-lfs'))
    return 'this is a Git LFS pointer, not the export. Run `git lfs pull`.';
  if (start.startsWith('\x7fELF')) return 'this is an ELF file, not a Vivado export.';
  return `this is not a Vivado export: it is neither a zip archive (.xsa, .hdf) nor XML (.hwh). ${HOW_TO_EXPORT}`;
}

/** The block design that an .xsa, .hdf or .hwh holds. */
export function readExport(bytes: Uint8Array): Design {
  if (isZip(bytes)) return readArchive(new ZipArchive(bytes));
  if (!isXml(bytes)) throw new InputError(whatItIs(bytes));
  if (bytes.length > LIMITS.handoffBytes)
    throw new InputError(
      `the file is ${formatSize(bytes.length)}; the limit is ${formatSize(LIMITS.handoffBytes)}.`,
    );
  return readHandoff((take) => take(bytes));
}
