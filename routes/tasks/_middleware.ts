import type { MiddlewareHandler } from "hono";
import { withState } from "@atoll/core";
import { adoptSessionTasks } from "./(_parts)/list.ts";

const adopt: MiddlewareHandler = async (c, next) => {
  if (c.req.method === "GET") await withState(adoptSessionTasks);
  await next();
};

export default adopt;
