/** Imports a user's module. Cached bytecode cannot hold an `import()`, so bundle.ts swaps this file for the launcher's. */
export function importModule(url: string): Promise<Record<string, unknown>> {
  return import(/* @vite-ignore */ url);
}
