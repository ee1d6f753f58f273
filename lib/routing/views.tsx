import { HTTPException } from "hono/http-exception";
import type { FunctionComponent, VNode } from "preact";
import { notice, statusText } from "../context/notices.ts";
import { scope } from "../context/scope.ts";
import { Outlet } from "../page/outlet.ts";
import { AS } from "../protocol/fragments.ts";
import { Head } from "../render/head.ts";
import { groupEntries } from "../util/schema.ts";
import type { Folder } from "./route_table.ts";
import type { ErrorProps, LayoutProps, PageProps, RouteConfig } from "./types.ts";

export function urlProps(url: URL, params: Record<string, string>): PageProps {
  return { url, params, query: url.search ? groupEntries([...url.searchParams].filter(([name]) => name !== AS)) : {} };
}

/** Puts a page inside its folders' layouts, and those inside `_app`. */
export async function inLayouts(
  page: VNode,
  { folders, props, config }: { folders: Folder[]; props: PageProps; config: RouteConfig },
): Promise<VNode> {
  let { skipInheritedLayouts, skipAppWrapper } = config;
  const outlet = (name: string, depth: number, inner: VNode): VNode =>
    scope().runtime.navigation ? <Outlet name={name} depth={depth}>{inner}</Outlet> : inner;
  let depth = 0;
  let content = outlet(props.url.pathname, depth, page);
  const wrap = (Layout: FunctionComponent<LayoutProps>, inner: VNode): VNode => (
    <Layout
      {...props}
      Component={() => inner}
    />
  );
  for (const { _layout } of folders.toReversed()) {
    if (!_layout || skipInheritedLayouts) continue;
    const { Component, config } = await _layout.component<LayoutProps>();
    content = outlet(_layout.name, ++depth, wrap(Component, content));
    skipInheritedLayouts = config.skipInheritedLayouts;
    skipAppWrapper ||= config.skipAppWrapper;
  }
  const { _app } = folders[0];
  return _app && !skipAppWrapper ? wrap((await _app.component<LayoutProps>()).Component, content) : content;
}

export function statusOf(error: unknown): number {
  return error instanceof HTTPException ? error.status : 500;
}

export function errorProps(error: Error, props: PageProps): ErrorProps {
  const status = statusOf(error);
  const message = error instanceof HTTPException && error.message || statusText(status);
  return { ...props, status, message, error };
}

/** The nearest `_404` for a 404, or else the nearest `_error`, with the folders whose layouts go around it. */
export async function errorView(
  props: ErrorProps,
  folders: Folder[],
): Promise<{ page: VNode; folders: Folder[]; config: RouteConfig }> {
  for (const name of props.status === 404 ? ["_404", "_error"] as const : ["_error"] as const) {
    const depth = folders.findLastIndex((folder) => folder[name]);
    if (depth < 0) continue;
    const { Component, config } = await folders[depth][name]!.component<ErrorProps>();
    return { page: <Component {...props} />, folders: folders.slice(0, depth + 1), config };
  }
  return { page: <PlainError {...props} />, folders: [{}], config: {} };
}

export function PlainError({ status, message, requestId }: ErrorProps): VNode {
  return (
    <main class="at-error-page">
      <Head>
        <title>{message}</title>
      </Head>
      <h1>{status}</h1>
      <p>{message}</p>
      {requestId && <p>{notice("requestId", { id: requestId })}</p>}
    </main>
  );
}

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown });
}
