/**
 * A small integer of one kind. The brand is optional so that a plain number from a loop or a typed
 * array needs no cast, while a rule passed where a state is wanted is still a type error.
 */
type Id<Kind extends string> = number & { readonly kind?: Kind };

/** An index into `Grammar.symbols`. Terminals come first. */
export type SymbolId = Id<'symbol'>;
export type RuleId = Id<'rule'>;
/** A rule with a dot: an index into all right sides laid end to end. */
export type ItemId = Id<'item'>;
export type StateId = Id<'state'>;

/** Stands for "no such id" in typed arrays and on hot paths. */
export const NONE = -1;
