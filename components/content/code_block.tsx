import { highlight } from "../../lib/features/content/highlight.ts";
import type { VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import "./code_block.css.ts";

/** The props of {@link CodeBlock}. */
export interface CodeBlockProps {
  /** The code. */
  children: string;
  /** A name or an alias that highlight.js knows, such as `"tsx"`. With none or another, the code has no colours. */
  language?: string;
  /** Shown above the code, such as a file's name. */
  caption?: string;
  /** The element's id. */
  id?: string;
  /** More classes for the element. */
  class?: string;
}

/**
 * Code, highlighted on the server in the theme's colours.
 *
 * ```tsx
 * import { CodeBlock } from "@atoll/core/content";
 *
 * const sample = <CodeBlock language="sql" caption="orders.sql">select * from orders</CodeBlock>;
 * ```
 */
export async function CodeBlock({ children, language, caption, id, class: own }: CodeBlockProps): Promise<VNode> {
  const __html = await highlight(children, language);
  return (
    <figure id={id} class={classes("at-code", own)}>
      {caption && <figcaption class="at-code-caption">{caption}</figcaption>}
      <pre tabIndex={0} dir="ltr"><code dangerouslySetInnerHTML={{ __html }} /></pre>
    </figure>
  );
}
