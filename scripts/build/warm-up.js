// Uses the program in a folder as people do, then saves the code that V8 compiled along the way.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { load } from '../../bin/load.js';

const folder = process.argv[2];
const example = ['ambiguous-sums', 'num * num + num'];
const { main, createCache } = load(folder);

await main(['trace', ...example]);
await main(['table', example[0]]);
await main(['check', example[0]]);

const keys = Array.from('ssssssSn\x03');
const keyboard = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {} });
Object.defineProperty(process, 'stdin', { value: keyboard });
Object.assign(process.stdout, { isTTY: true, hasColors: () => true });
const typing = setInterval(() => keyboard.write(keys.shift() ?? ''), 20);
await main(example);
clearInterval(typing);

writeFileSync(join(folder, 'lrstep.cache'), createCache());
// Keys are left over if the debugger never opened.
process.exitCode = keys.length === 0 ? 0 : 1;
