/** The headers that make a browser save a response under a name. */
export function attachment(name: string, type: string): Record<string, string> {
  const encoded = encodeURIComponent(name.toWellFormed())
    .replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return { "Content-Type": type, "Content-Disposition": `attachment; filename*=UTF-8''${encoded}` };
}
