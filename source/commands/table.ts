import { jsonLines } from '../report/json.js';
import { tableJson, tableText } from '../report/table.js';
import type { Context, Status } from './context.js';

export function table(context: Context): Status {
  const { call, output } = context;
  const built = context.table();
  output.print(
    call.format === 'json' ? jsonLines(tableJson(built)) : tableText(built),
    call.format,
  );
  return 0;
}
