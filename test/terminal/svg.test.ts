import xterm from '@xterm/headless';
import { XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { dark } from '../../scripts/svg/colours.js';
import { svgOf } from '../../scripts/svg/document.js';
import { pictureOf } from '../../scripts/svg/screen.js';

const stage = { title: 'a <b>', columns: 10, rows: 1, scheme: dark };

async function scene(text: string, seconds = 1) {
  const terminal = new xterm.Terminal({ cols: 10, rows: 1, allowProposedApi: true });
  await new Promise<void>((resolve) => terminal.write(text, resolve));
  return { ...pictureOf(terminal, dark), seconds };
}

test('glyphs keep their columns and colours, and stay text', async () => {
  const svg = svgOf([await scene('<語 &\x1b[38;5;33m x')], stage);
  expect(XMLValidator.validate(svg)).toBe(true);
  expect(svg).toContain('<text x="0 10" y="15">&#60;語</text><text x="40" y="15">&#38;</text>');
  expect(svg).toContain('<text x="60" y="15" style="fill:#0087ff">x</text>');
});

test('what scenes share is drawn once, and the rest takes its turn', async () => {
  const svg = svgOf(
    [await scene('\x1b[1msame\x1b[m a', 1), await scene('\x1b[1msame\x1b[m b', 3)],
    stage,
  );
  expect(svg.match(/same/g)).toHaveLength(1);
  expect(svg).toContain('{0%{opacity:1}25%{opacity:0}}');
  expect(svg).toContain('{0%{opacity:0}25%{opacity:1}}');
});
