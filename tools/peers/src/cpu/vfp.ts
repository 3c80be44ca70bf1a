import type { Operands, Template } from './operands.js';

const s = (o: Operands): string => `s${o.int(0, 31)}`;
const d = (o: Operands): string => `d${o.int(0, 31)}`;

/** A template for both precisions. */
function either(make: (o: Operands, type: string, f: () => string) => string): Template {
  return (o) => (o.random.chance(0.5) ? make(o, 'f32', () => s(o)) : make(o, 'f64', () => d(o)));
}

function range(o: Operands): string {
  const kind = o.of('s d');
  const count = o.int(1, 8);
  const first = o.int(0, 32 - count);
  return count === 1 ? `{${kind}${first}}` : `{${kind}${first}-${kind}${first + count - 1}}`;
}

/** Every VFPv3-D32 instruction, with the half-precision conversions. */
export const vfpTemplates: Template[] = [
  ...Array<Template>(8).fill(
    either(
      (o, type, f) =>
        `${o.of('vadd vsub vmul vdiv vnmul vmla vmls vnmla vnmls')}?.${type} ${f()}, ${f()}, ${f()}`,
    ),
  ),
  either((o, type, f) => `${o.of('vmov vabs vneg vsqrt vsqrt')}?.${type} ${f()}, ${f()}`),
  either(
    (o, type, f) =>
      `vmov?.${type} ${f()}, #${o.of('_ -')}${((o.int(16, 31) / 16) * 2 ** o.int(-3, 4)).toFixed(7)}`,
  ),
  ...Array<Template>(2).fill(
    either((o, type, f) => `vcmp${o.of('_ e')}?.${type} ${f()}, ${o.random.pick([f(), f(), '#0'])}`),
  ),
  either((o, type, f) => `vcvt${o.of('_ r')}?.${o.of('s32 u32')}.${type} ${s(o)}, ${f()}`),
  either((o, type, f) => `vcvt?.${type}.${o.of('s32 u32')} ${f()}, ${s(o)}`),
  either((o, type, f) => {
    const size = o.random.pick([16, 32]);
    const types = [type, o.of('s u') + size];
    const register = f();
    return `vcvt?.${o.random.sample(types, 2).join('.')} ${register}, ${register}, #${o.int(size === 16 ? 0 : 1, size)}`;
  }),
  (o) => o.random.pick([`vcvt?.f64.f32 ${d(o)}, ${s(o)}`, `vcvt?.f32.f64 ${s(o)}, ${d(o)}`]),
  (o) => `vcvt${o.of('b t')}?.${o.of('f16.f32 f32.f16')} ${s(o)}, ${s(o)}`,
  (o) => {
    const core = o.distinct(2).join(', ');
    const n = o.int(0, 30);
    const pairs = [
      [o.r, s(o)],
      [core, d(o)],
      [core, `s${n}, s${n + 1}`],
    ];
    return `vmov? ${o.random.sample(o.random.pick(pairs), 2).join(', ')}`;
  },
  (o) => `vmov?.32 ${o.random.sample([o.r, `${d(o)}[${o.int(0, 1)}]`], 2).join(', ')}`,
  (o) => o.random.pick(['vmrs? apsr_nzcv, fpscr', `vmrs? ${o.r}, fpscr`]),
  (o) => {
    const source = o.r;
    return { before: o.load(source, o.random.word() & 0xffc0009f), text: `vmsr? fpscr, ${source}` };
  },
  (o) => {
    const base = o.r;
    const offset = 4 * o.int(-255, 255);
    const text = `${o.of('vldr vstr')}? ${o.random.pick([s(o), d(o)])}, [${base}, #${offset}]`;
    return { before: o.point(base, offset, 4), text };
  },
  (o) => {
    const base = o.random.pick([o.r, 'sp']);
    const mode = o.random.pick([`ia? ${base}`, `ia? ${base}!`, `db? ${base}!`]);
    return { before: o.point(base, 0, 4), text: `${o.of('vldm vstm')}${mode}, ${range(o)}` };
  },
  (o) => ({
    text: `vldr? ${o.random.pick([s(o), d(o)])}, 1f`,
    after: ['b 2f', '.balign 4', `1: .word ${o.random.word()}, ${o.random.word()}`, '2:'],
  }),
];
