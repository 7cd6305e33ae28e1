import type { Source } from '../support/source-text.js';
import { yaccFormOf } from './notation.js';
import { Heads } from './textbook/heads.js';
import { plainText } from './textbook/plain.js';

/** What the comments at the top of a grammar say of it. */
export interface About {
  readonly title?: string;
  readonly teaches?: string;
  /** Sample inputs. The first is the default. */
  readonly inputs: string[];
}

const comment = /\s*(?:(?:#|\/\/)(.*)|\/\*([^]*?)\*\/)/gy;
const field = /^[ \t*#/]*(title|teaches|input):(.*)/gim;
/** Enough for a licence and a long prologue. */
const SAMPLE = 200_000;

export function aboutGrammar({ text }: Source): About {
  const comments = Array.from(text.matchAll(comment), ([, line, block]) => line ?? block);
  const fields = [...comments.join('\n').matchAll(field)];
  const values = (name: string): string[] =>
    fields.filter(([, key]) => key.toLowerCase() === name).map(([, , value]) => value.trim());
  return {
    title: values('title').at(0),
    teaches: values('teaches').at(0),
    inputs: values('input'),
  };
}

/** A cheap guess, for listing the grammars in a folder: scanners, code and prose fail it. */
export function looksLikeGrammar(source: Source): boolean {
  const text = source.text.slice(0, SAMPLE);
  if (yaccFormOf(text))
    return (
      /^%%[^]*?^[ \t]*[\w.-]+\s{0,80}:|^%(?:token|left|start)\b/m.test(text) || !text.includes('%%')
    );
  const lines = plainText(text.slice(0, 4000))
    .split('\n')
    .filter((line) => !/^\s*(?:$|[#%|;]|\/[/*])/.test(line));
  const sample = lines.join('\n');
  const heads = Heads.of(sample);
  if (!heads || (heads.isWeak && !/ \| /.test(text.replace(/^\s*\|/gm, ' |')))) return false;
  let start = 0;
  const rules = lines.filter((line) => heads.at((start += line.length + 1) - line.length - 1));
  return rules.length >= lines.length * (heads.isWeak ? 0.8 : 1 / 3);
}
