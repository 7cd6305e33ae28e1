import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { packageRoot } from './package-root.js';

/** By name, the first being the one to start with. */
export function exampleFiles(): Map<string, string> {
  const folder = join(packageRoot(), 'grammars');
  const files = readdirSync(folder).filter((file) => /\.(grammar|y)$/.test(file));
  return new Map(files.sort().map((file) => [parse(file).name, join(folder, file)]));
}

export function exampleNames(): string[] {
  return [...exampleFiles().keys()];
}

/** The file of a bundled example, named with or without its extension. */
export function examplePath(name: string): string | undefined {
  const paths = exampleFiles();
  return paths.get(name) ?? [...paths.values()].find((path) => parse(path).base === name);
}

/** The file of a bundled scanner, such as `calculator.l`. */
export function bundledScannerPath(name: string): string | undefined {
  const folder = join(packageRoot(), 'grammars');
  return name.endsWith('.l') && readdirSync(folder).includes(name) ? join(folder, name) : undefined;
}
