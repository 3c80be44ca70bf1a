import { CONDITIONS, type Instruction, type Operands, type Template } from './operands.js';

const PARALLEL = 'add16 sub16 add8 sub8 asx sax';

function bitField(o: Operands): string {
  const lsb = o.int(0, 31);
  return `#${lsb}, #${o.int(1, 32 - lsb)}`;
}

function long(o: Operands, mnemonic: string): string {
  return `${mnemonic}? ${o.distinct(2).join(', ')}, ${o.r}, ${o.r}`;
}

const arithmetic: Template[] = [
  ...Array<Template>(6).fill((o) => {
    const mnemonic = o.of(`and eor sub rsb add adc sbc orr bic ${o.arm ? 'rsc' : 'orn'}`);
    return `${mnemonic}${o.of('_ s')}? ${o.r}, ${o.r}, ${o.operand2}`;
  }),
  ...Array<Template>(3).fill((o) => `${o.of('tst teq cmp cmn')}? ${o.r}, ${o.operand2}`),
  (o) => `${o.of('mov mvn')}${o.of('_ s')}? ${o.r}, ${o.operand2}`,
  (o) => `${o.of('lsl lsr asr ror')}${o.of('_ s')}? ${o.r}, ${o.r}, ${o.r}`,
  (o) => `${o.of('movw movt')}? ${o.r}, #${o.int(0, 0xffff)}`,
  (o) => `mul${o.arm ? o.of('_ s') : ''}? ${o.r}, ${o.r}, ${o.r}`,
  (o) => `${o.of(`mla mls usada8${o.arm ? ' mlas' : ''}`)}? ${o.r}, ${o.r}, ${o.r}, ${o.r}`,
  (o) => long(o, o.of('umull umlal smull smlal') + (o.arm ? o.of('_ s') : '')),
  (o) => long(o, o.of('umaal smlalbb smlalbt smlaltb smlaltt smlald smlaldx smlsld smlsldx')),
  (o) =>
    `${o.of('smulbb smulbt smultb smultt smulwb smulwt smuad smuadx smusd smusdx smmul smmulr')}? ${o.r}, ${o.r}, ${o.r}`,
  (o) => {
    const mnemonic = o.of(
      'smlabb smlabt smlatb smlatt smlawb smlawt smlad smladx smlsd smlsdx smmla smmlar smmls smmlsr',
    );
    return `${mnemonic}? ${o.r}, ${o.r}, ${o.r}, ${o.r}`;
  },
  (o) => `${o.of('qadd qsub qdadd qdsub sel usad8')}? ${o.r}, ${o.r}, ${o.r}`,
  ...Array<Template>(2).fill((o) => `${o.of('s q sh u uq uh')}${o.of(PARALLEL)}? ${o.r}, ${o.r}, ${o.r}`),
  (o) => `ssat? ${o.r}, #${o.int(1, 32)}, ${o.r}, ${o.of('lsl asr')} #${o.int(1, 31)}`,
  (o) =>
    `usat? ${o.r}, #${o.int(0, 31)}, ${o.r}${o.random.pick(['', `, lsl #${o.int(0, 31)}`, `, asr #${o.int(1, o.arm ? 32 : 31)}`])}`,
  (o) =>
    o.random.chance(0.5)
      ? `ssat16? ${o.r}, #${o.int(1, 16)}, ${o.r}`
      : `usat16? ${o.r}, #${o.int(0, 15)}, ${o.r}`,
  (o) =>
    `${o.random.chance(0.5) ? `pkhbt? ${o.r}, ${o.r}, ${o.r}, lsl #${o.int(0, 31)}` : `pkhtb? ${o.r}, ${o.r}, ${o.r}, asr #${o.int(1, 32)}`}`,
  (o) => `${o.of('s u')}xt${o.of('b h b16')}? ${o.r}, ${o.r}, ror #${8 * o.int(0, 3)}`,
  (o) => `${o.of('s u')}xta${o.of('b h b16')}? ${o.r}, ${o.r}, ${o.r}, ror #${8 * o.int(0, 3)}`,
  (o) => `${o.of('clz rbit rev rev16 revsh')}? ${o.r}, ${o.r}`,
  (o) => `${o.of('bfi sbfx ubfx')}? ${o.r}, ${o.r}, ${bitField(o)}`,
  (o) => `bfc? ${o.r}, ${bitField(o)}`,
  (o) => o.random.pick([`mrs? ${o.r}, apsr`, `msr? apsr_${o.of('nzcvq g nzcvqg')}, ${o.r}`]),
  (o) =>
    o.random.pick([
      `mov? ${o.r}, pc`,
      `adr? ${o.r}, . + ${4 * o.int(-60, 60)}`,
      'nop?',
      o.of('dmb dsb isb yield'),
    ]),
];

const armOnly: Template[] = [
  (o) =>
    `${o.of('add sub eor rsb')}${o.of('_ s')}? ${o.r}, ${o.random.pick([`pc, ${o.r}`, `${o.r}, pc, ${o.shift}`])}`,
  (o) => `msr? apsr_${o.of('nzcvq g nzcvqg')}, ${o.constant}`,
  (o) => {
    const [base, other] = o.distinct(2);
    return { before: o.point(base, 0, 4), text: `swp${o.of('_ b')}? ${other}, ${other}, [${base}]` };
  },
];

/** The assembler picks the 16-bit encoding when the flag setting fits the instruction's place in or out of an IT block. */
const narrowThumb: Template[] = [
  ...Array<Template>(4).fill((o) => {
    const d = o.low;
    return `${o.of('and eor lsl lsr asr adc sbc ror orr bic')}${o.of('_ s')}? ${d}, ${d}, ${o.low}`;
  }),
  (o) => `${o.of('add sub')}${o.of('_ s')}? ${o.low}, ${o.low}, ${o.random.pick([o.low, `#${o.int(0, 7)}`])}`,
  (o) => `${o.of('add sub mov')}${o.of('_ s')}? ${o.low}, #${o.int(0, 255)}`,
  (o) => `${o.of('lsl lsr asr')}${o.of('_ s')}? ${o.low}, ${o.low}, #${o.int(1, 31)}`,
  (o) => `${o.of('tst cmp cmn mvn mvns neg negs sxtb sxth uxtb uxth')}? ${o.low}, ${o.low}`,
  (o) => `cmp? ${o.low}, #${o.int(0, 255)}`,
  (o) => `${o.of('add mov cmp')}? ${o.r}, ${o.r}`,
  (o) => `muls ${o.low}, ${o.low}`,
  (o) => `${o.of('addw subw')}? ${o.r}, ${o.random.pick([o.r, 'sp'])}, #${o.int(0, 4095)}`,
  (o) =>
    o.random.pick([
      `add? ${o.low}, sp, #${4 * o.int(0, 255)}`,
      `${o.of('add sub')}? sp, #${4 * o.int(0, 127)}`,
    ]),
  (o) =>
    o.random.pick([`add? ${o.r}, pc`, `add? ${o.r}, sp`, `add? ${o.r}, sp, ${o.r}, lsl #${o.int(0, 31)}`]),
];

/** Offset, pre-indexed or post-indexed addressing; `offset` is the value of `operand`. */
function indexed(
  o: Operands,
  head: string,
  base: string,
  operand: string,
  offset: number,
  alignment = 1,
): Instruction {
  const mode = o.int(0, 2);
  return {
    before: o.point(base, mode === 2 ? 0 : offset, alignment),
    text: `${head}, ${[`[${base}, ${operand}]`, `[${base}, ${operand}]!`, `[${base}], ${operand}`][mode]}`,
  };
}

function withSetup(setup: readonly string[], instruction: Instruction): Instruction {
  return { ...instruction, before: [...setup, ...(instruction.before ?? [])] };
}

const SINGLE = 'ldr ldr ldrb ldrh ldrsb ldrsh str str strb strh';

const memory: Template[] = [
  ...Array<Template>(3).fill((o) => {
    const [data, base] = o.distinct(2);
    const offset = o.int(-255, 255);
    return indexed(o, `${o.of(SINGLE)}? ${data}`, base, `#${offset}`, offset, o.random.pick([1, 4]));
  }),
  (o) => {
    const base = o.r;
    const offset = o.int(o.arm ? -4095 : 0, 4095);
    return {
      before: o.point(base, offset),
      text: `${o.of('ldr ldrb str strb')}? ${o.r}, [${base}, #${offset}]`,
    };
  },
  (o) => {
    const base = o.low;
    const offset = o.int(0, 31) * o.random.pick([1, 2, 4]);
    return { before: o.point(base, offset), text: `${o.of(SINGLE)}? ${o.low}, [${base}, #${offset}]` };
  },
  (o) => {
    const offset = 4 * o.int(0, 255);
    return { before: o.point('sp', offset, 4), text: `${o.of('ldr str')}? ${o.low}, [sp, #${offset}]` };
  },
  ...Array<Template>(2).fill((o) => {
    const [data, base, index] = o.distinct(3, o.random.pick([8, 15]));
    const mnemonic = o.of(SINGLE);
    const value = o.int(-40, 40);
    const amount = o.arm && /h|sb/.test(mnemonic) ? 0 : o.int(0, 3);
    const operand = amount === 0 ? index : `${index}, lsl #${amount}`;
    const sign = o.random.pick([1, -1]);
    return withSetup(
      o.load(index, value),
      o.arm
        ? indexed(o, `${mnemonic}? ${data}`, base, (sign < 0 ? '-' : '') + operand, sign * (value << amount))
        : { before: o.point(base, value << amount), text: `${mnemonic}? ${data}, [${base}, ${operand}]` },
    );
  }),
  (o) => {
    const [data, base, index] = o.distinct(3);
    if (!o.arm) return { before: o.point(base, 9), text: `${o.of('pld pli pldw')} [${base}, #9]` };
    const value = o.random.word();
    const amount = o.int(1, 31);
    const shifted = {
      lsr: value >>> amount,
      asr: value >> amount,
      ror: (value >>> amount) | (value << -amount),
    };
    const shift = o.random.pick(['lsr', 'asr', 'ror'] as const);
    const text = `${o.of('ldr str ldrb strb')}? ${data}, [${base}, ${index}, ${shift} #${amount}]`;
    return { before: [...o.load(index, value), ...o.point(base, shifted[shift])], text };
  },
  (o) => {
    const [data, base] = o.distinct(2);
    const offset = o.int(0, 255);
    const address = o.arm ? `[${base}], #${offset}` : `[${base}, #${offset}]`;
    return { before: o.point(base, o.arm ? 0 : offset), text: `${o.of(SINGLE)}t? ${data}, ${address}` };
  },
  (o) => {
    const [first, second, base, index] = o.pairAndOthers();
    const head = `${o.of('ldrd strd')}? ${first}, ${second}`;
    const offset = 4 * (o.arm ? o.int(-63, 63) : o.int(-255, 255));
    return o.arm && o.random.chance(0.3)
      ? withSetup(o.load(index, offset), indexed(o, head, base, index, offset, 4))
      : indexed(o, head, base, `#${offset}`, offset, 4);
  },
  (o) => ({
    text: o.random.chance(0.8)
      ? `${o.of('ldr ldrb ldrh ldrsb ldrsh')}? ${o.r}, 1f`
      : `ldrd? ${o.pairAndOthers().slice(0, 2).join(', ')}, 1f`,
    after: ['b 2f', '.balign 4', `1: .word ${o.random.word()}, ${o.random.word()}`, '2:'],
  }),
  ...Array<Template>(2).fill((o) => {
    const below = o.random.pick([8, 15]);
    const [base] = o.distinct(1, below);
    const writeBack = o.of('_ !');
    const list = o.list(writeBack ? base : '', below).join(', ');
    const mnemonic = o.of('ldm stm') + o.of(o.arm ? 'ia ib da db' : 'ia ia db');
    return { before: o.point(base, 0, 4), text: `${mnemonic}? ${base}${writeBack}, {${list}}` };
  }),
  (o) => ({
    before: o.point('sp', 0, 4),
    text: `${o.of('push pop')}? {${o.list('', o.random.pick([8, 15])).join(', ')}}`,
  }),
  (o) => {
    const [first, second, base, status] = o.pairAndOthers();
    const size = o.of('_ b h d');
    const data = size === 'd' ? `${first}, ${second}` : first;
    const between = o.random.pick([`add ${first}, ${first}, #1`, `mvn ${first}, ${first}`, 'clrex']);
    return {
      before: [...o.point(base, 0, 8), `ldrex${size} ${data}, [${base}]`, between],
      text: `strex${size}? ${status}, ${data}, [${base}]`,
      after: ['clrex'],
    };
  },
  (o) => {
    const [data, base] = o.distinct(2);
    return {
      before: [...o.point(base, 0, 4), 'setend be'],
      text: `${o.of(SINGLE)}? ${data}, [${base}]`,
      after: ['setend le'],
    };
  },
];

/** Each branch skips an instruction whose effect shows whether it was taken. */
const branches: Template[] = [
  (o) => ({ text: `${o.of('b bl')}? 1f`, after: [`mvn ${o.r}, ${o.r}`, '1:'] }),
  (o) => ({
    text: `b${o.random.pick(CONDITIONS)}${o.arm ? '' : o.of('_ .w')} 1f`,
    after: [`mvn ${o.r}, ${o.r}`, '1:'],
  }),
  (o) => {
    const [target, base] = o.distinct(2);
    const before = [
      `adr ${target}, 1f${o.arm ? '' : ' + 1'}`,
      ...o.load(base, 0x20000fc0),
      `str ${target}, [${base}]`,
    ];
    const text = o.random.pick([
      `bx? ${target}`,
      `blx? ${target}`,
      `mov? pc, ${target}`,
      `ldr? pc, [${base}]`,
      `ldr? pc, [${base}], #4`,
    ]);
    return { before, text, after: [`mvn ${o.r}, ${o.r}`, '.balign 4', '1:'] };
  },
  (o) => {
    const [saved, other] = o.distinct(2, 8);
    const body = ['1:', `push {${saved}, lr}`, `eor ${saved}, ${saved}, ${other}`, `pop {${other}, pc}`];
    return { before: o.load('sp', 0x20001004), text: 'bl? 1f', after: ['b 2f', ...body, '2:'] };
  },
  (o) => {
    const [there, back] = o.arm ? ['.thumb', '.arm'] : ['.arm', '.thumb'];
    const body = [there, '1:', `add ${o.low}, pc`, 'bx lr', '.balign 4', back];
    return { text: 'blx 1f', after: ['b 2f', '.balign 4', ...body, '2:'] };
  },
  (o) => {
    const index = o.r;
    const before = [`and ${index}, ${index}, #1`];
    const arms = ['2:', `mvn ${o.r}, ${o.r}`, '3:'];
    if (o.arm) return { before, text: `add? pc, pc, ${index}, lsl #2`, after: ['nop', ...arms] };
    const [text, directive] = o.random.pick([
      [`tbb [pc, ${index}]`, '.byte'],
      [`tbh [pc, ${index}, lsl #1]`, '.hword'],
    ]);
    return { before, text, after: [`1: ${directive} (2f - 1b) / 2, (3f - 1b) / 2`, ...arms] };
  },
];

const compareAndBranch: Template = (o) => ({
  text: `${o.of('cbz cbnz')} ${o.low}, 1f`,
  after: [`mvn ${o.r}, ${o.r}`, '1:'],
});

const common = [...arithmetic, ...memory, ...branches];

/** Every user-level integer instruction of ARMv7-A that the Cortex-A9 has. */
export const integerTemplates = {
  arm: [...common, ...armOnly],
  thumb: [...common, ...narrowThumb, compareAndBranch],
};
