import { type ImageInfo, SLOT_SIZE } from '@zynqsim/boot-rom';
import { formatSize, formatTime, hex } from '@zynqsim/core-bus';
import type { BootAttempt, BootStory } from '../boot/boot-watcher.js';
import { describeAttempt } from '../boot/describe.js';
import { type Content, code, html, legend, table } from './html.js';
import type { Section } from './page.js';
import { drawStrips, type Stretch, type Strip } from './strips.js';

const MOST_ATTEMPTS_DRAWN = 12;

function imageStretch({ offset, length, headerValid, problems, partitions }: ImageInfo): Stretch {
  const names = [...new Set(partitions.map(({ name }) => name))].join(', ');
  const about = [`Image at ${hex(offset)}, ${formatSize(length)}`, ...problems].join('\n');
  return {
    from: offset,
    to: offset + length,
    tone: headerValid && problems.length === 0 ? 'console' : 'bad',
    about,
    label: names.slice(0, 60) || 'image',
  };
}

function searchStrip({ time, rom, unreachable }: BootAttempt): Strip {
  const { rejected, image, outcome, message } = rom;
  const stretches: Stretch[] = [
    ...rejected.map(({ first, last, reason }) => ({
      from: first * SLOT_SIZE,
      to: (last + 1) * SLOT_SIZE,
      tone: reason === 'bad-checksum' ? 'bad' : 'bus',
      about: `Slots ${first} to ${last}: ${reason}`,
    })),
    ...unreachable.map(({ offset, explanation }) => ({
      from: offset,
      to: offset,
      tone: 'warn',
      about: `A valid header, but ${explanation}`,
      label: 'not reached',
    })),
    ...(image
      ? [
          {
            from: image.offset,
            to: image.offset + SLOT_SIZE,
            tone: outcome === 'handoff' ? 'good' : 'bad',
            about: message,
            label: `slot ${image.slot}`,
          },
        ]
      : []),
  ];
  return { name: `ROM, ${formatTime(time)}`, stretches };
}

function partitionRows({ offset, partitions, problems }: ImageInfo): Content[][] {
  const rows = partitions.map(
    ({ name, offset: within, length, destination, loadAddress, md5 }): Content[] => [
      code(hex(offset)),
      name,
      code(hex(offset + within)),
      formatSize(length),
      destination === 'pl' ? 'PL' : code(hex(loadAddress)),
      md5 === 'bad' ? html`<span class="badge bad">bad</span>` : md5,
    ],
  );
  return [
    ...rows,
    ...problems.map((problem) => [
      code(hex(offset)),
      html`<span class="badge bad">problem</span>${problem}`,
      '',
      '',
      '',
      '',
    ]),
  ];
}

/** The flash as it is at the end, and how each run of the BootROM went through it. */
export function bootSections({ flash, images, attempts }: BootStory): Section[] {
  const beyond: Stretch[] =
    flash.window < flash.size
      ? [{ from: flash.window, to: flash.size, tone: 'shade', about: 'The BootROM does not search here.' }]
      : [];
  const drawn = attempts.slice(-MOST_ATTEMPTS_DRAWN);
  const strips = [{ name: 'Images', stretches: images.map(imageStretch) }, ...drawn.map(searchStrip)].map(
    ({ name, stretches }) => ({ name, stretches: [...beyond, ...stretches] }),
  );
  const descriptions = drawn.map((attempt) => {
    const { outcome, message } = attempt.rom;
    return html`<pre class="finding ${outcome === 'handoff' ? 'good' : 'bad'}">${describeAttempt(attempt)}${outcome !== 'handoff' && `\n  ${message}`}</pre>`;
  });
  const chips = flash.wiring === 'single' ? flash.part : `Two ${flash.wiring} ${flash.part}`;
  return [
    {
      title: 'Flash map',
      body: [
        html`<p class="faint">${chips}, ${formatSize(flash.size)}, as it is at the end of the run.</p>`,
        drawStrips('Flash map', { from: 0, to: flash.size, format: (address) => hex(address) }, strips),
        legend({
          console: 'image',
          bus: 'searched',
          good: 'chosen',
          bad: 'damaged or refused',
          warn: 'valid but not reached',
          ...(beyond.length > 0 && { shade: "beyond the ROM's window" }),
        }),
        descriptions,
        images.length > 0 &&
          table(['Image', 'Partition', 'At', 'Size', 'Loads to', 'MD5'], images.flatMap(partitionRows)),
      ],
    },
  ];
}
