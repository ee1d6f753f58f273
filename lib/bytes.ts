/** A size as a message gives it, such as `"1.5 MiB"`. */
export function describeBytes(bytes: number): string {
  const [size, unit] = bytes < 10_000
    ? [bytes, "bytes"]
    : bytes < 2 ** 20
    ? [bytes / 2 ** 10, "KiB"]
    : [bytes / 2 ** 20, "MiB"];
  return `${Number(size.toFixed(1))} ${unit}`;
}
