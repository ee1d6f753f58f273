export { CodeBlock, type CodeBlockProps } from "./code_block.tsx";
export { Markdown, type MarkdownComponents, type MarkdownProps } from "./markdown.tsx";
export { Snippet, type SnippetProps } from "./snippet.tsx";
export type { Slots } from "../../lib/features/content/slots.ts";
