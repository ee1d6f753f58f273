import type { Context, FunctionComponent, VNode } from "../util/external_types.ts";
import type { OutputOf, Schema } from "../util/schema.ts";

/** What a route or a layout may export as `config`. */
export interface RouteConfig {
  /** Parses the URL's params. A URL that it refuses is a 404. */
  params?: Schema;
  /** Parses the URL's query. A URL that it refuses is a 400. */
  query?: Schema;
  /** Leaves out `_app`. */
  skipAppWrapper?: boolean;
  /** Leaves out the layouts above this file. */
  skipInheritedLayouts?: boolean;
}

/** What a page is given. Pass `typeof config` to type `params` and `query` by its schemas. */
export interface PageProps<Config extends RouteConfig = RouteConfig> {
  /** The request's URL. */
  url: URL;
  /** The values of the file name's `[params]`. */
  params: Config extends { params: infer S extends Schema } ? OutputOf<S> : Record<string, string>;
  /** The values after the `?`. */
  query: Config extends { query: infer S extends Schema } ? OutputOf<S> : Record<string, string | string[] | undefined>;
}

/** What `_app` and a `_layout` are given. Their `params` and `query` are the URL's texts. */
export interface LayoutProps extends PageProps {
  /** Renders what lies inside. */
  Component: FunctionComponent;
}

/** What `_error` and `_404` are given. */
export interface ErrorProps extends PageProps {
  /** The response's status. */
  status: number;
  /** Safe to show to a visitor. */
  message: string;
  /** What was thrown. It may hold things that a visitor must not see. */
  error: Error;
  /** With a status of 500 or above: the id under which the failure was logged, for the visitor to quote. */
  requestId?: string;
}

/** Answers a request with a response, or with JSX that is rendered as the page would be. */
export type Handler<Config extends RouteConfig = RouteConfig> = (
  c: Context,
  props: PageProps<Config>,
) => Response | VNode | Promise<Response | VNode>;

/** What a route may export as `handler`, besides one function for all methods. */
export type Handlers<Config extends RouteConfig = RouteConfig> = {
  [Method in "GET" | "POST" | "PUT" | "PATCH" | "DELETE" | "OPTIONS" | "QUERY"]?: Handler<Config>;
};
