/** A plain loop, since `every` calls a function for each of millions of numbers. */
export function isAllZero(values: Uint8Array | Uint16Array | Uint32Array): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] !== 0) return false;
  return true;
}
