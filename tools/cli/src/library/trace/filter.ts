import { InputError, type System, suggest } from '@zynqsim/core-bus';

/** The instances that `patterns` name, where `*` stands for any characters. No pattern means all of them. */
export function selectBlocks(system: System, patterns: readonly string[] | undefined): ReadonlySet<string> {
  const names = [...system.instances.keys()];
  if (!patterns) return new Set(names);
  return new Set(
    patterns.flatMap((pattern) => {
      const literals = pattern.split(/\*+/).map((literal) => literal.replace(/\W/g, '\\$&'));
      const matcher = new RegExp(`^${literals.join('.*')}$`);
      const matched = names.filter((name) => matcher.test(name));
      if (matched.length === 0)
        throw new InputError(`no block to trace is named "${pattern}".${suggest(pattern, names)}`);
      return matched;
    }),
  );
}
