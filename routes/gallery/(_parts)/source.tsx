import { load, Region } from "@atoll/core";
import { CodeBlock } from "@atoll/core/content";

/** The file that makes a page of the gallery. */
export async function Source({ name }: { name: string }) {
  const path = `routes/gallery/${name}.tsx`;
  const text = await load(path, () => Deno.readTextFile(new URL(`../${name}.tsx`, import.meta.url)));
  return (
    <Region id="source" as="section" class="flex h-full min-w-0 flex-col" aria-label="Source">
      <CodeBlock language="tsx" caption={path} class="grow rounded-none border-0 bg-transparent">{text}</CodeBlock>
    </Region>
  );
}
