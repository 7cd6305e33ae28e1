import type { Counters } from './counters.js';
import { INITIAL } from './file.js';
import type { Effect, Path } from './path.js';

/** What a scanner remembers between matches. */
export class ScannerState {
  condition = INITIAL;
  private readonly stack: string[] = [];
  private readonly counters: Map<string, number>;

  constructor(counters: Counters) {
    this.counters = new Map(counters);
  }

  /** Whether the counters let the scanner take a path, for a match of this length. */
  allows({ effects }: Path, length: number): boolean {
    let changed: Map<string, number> | undefined;
    for (const effect of effects) {
      if (effect.kind !== 'count' && effect.kind !== 'require') continue;
      const value = changed?.get(effect.name) ?? this.counters.get(effect.name) ?? 0;
      if (effect.kind === 'count')
        (changed ??= new Map()).set(effect.name, effect.change(value, length));
      else if (!effect.holds(value)) return false;
    }
    return true;
  }

  apply(effect: Effect, length: number): void {
    if (effect.kind === 'push') this.stack.push(this.condition);
    if (effect.kind === 'push' || effect.kind === 'begin') this.condition = effect.condition;
    else if (effect.kind === 'pop') this.condition = this.stack.pop() ?? INITIAL;
    else if (effect.kind === 'count') {
      this.counters.set(effect.name, effect.change(this.counters.get(effect.name) ?? 0, length));
    }
  }
}
