import { useStdout } from 'ink';
import { useCallback, useSyncExternalStore } from 'react';

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** A serial line or a bare pseudo-terminal reports 0 by 0. */
export function sizeOf({ columns = 0, rows = 0 }: Partial<Size>): Size {
  return { columns: columns || 80, rows: rows || 24 };
}

export function useTerminalSize(): Size {
  const { stdout } = useStdout();
  const subscribe = useCallback(
    (onResize: () => void) => {
      stdout.on('resize', onResize);
      return () => stdout.off('resize', onResize);
    },
    [stdout],
  );
  const columns = useSyncExternalStore(subscribe, () => sizeOf(stdout).columns);
  const rows = useSyncExternalStore(subscribe, () => sizeOf(stdout).rows);
  return { columns, rows };
}
