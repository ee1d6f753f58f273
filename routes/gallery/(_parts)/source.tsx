import { load, Region } from "@atoll/core";

/** The file that makes a page of the gallery. */
export async function Source({ name }: { name: string }) {
  const path = `routes/gallery/${name}.tsx`;
  const text = await load(path, () => Deno.readTextFile(new URL(`../${name}.tsx`, import.meta.url)));
  return (
    <Region id="source" as="section" class="flex h-full min-w-0 flex-col" aria-label="Source">
      <h2 class="at-muted shrink-0 px-4 pt-3 text-xs font-semibold">{path}</h2>
      <pre class="grow overflow-auto p-4 text-xs leading-5 -outline-offset-2" tabIndex={0} dir="ltr">{text}</pre>
    </Region>
  );
}
