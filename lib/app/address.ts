import { isIP } from "node:net";
import { convertIPv4BinaryToString, convertIPv6BinaryToString, convertIPv6ToBinary } from "hono/utils/ipaddr";
import { scope } from "../context/scope.ts";

/**
 * Where the current request comes from, in the form to count attempts by: an IPv4 address, or the network of an IPv6
 * one (`"2001:db8:0:1::/64"`), all of which one visitor usually holds. It is `"unknown"` when there is no socket.
 * `X-Forwarded-For` is believed only as far as the `trustedProxies` option says.
 */
export function clientAddress(): string {
  const { c, runtime: { trustedProxies } } = scope("clientAddress()");
  const socket = (c.env as Partial<Deno.ServeHandlerInfo<Deno.NetAddr>> | undefined)?.remoteAddr?.hostname;
  // Each proxy adds to the end, so whatever stands further left was written by the visitor.
  const forwarded = trustedProxies ? c.req.header("X-Forwarded-For")?.split(",").slice(-trustedProxies)[0] : undefined;
  return normalised(forwarded) ?? normalised(socket) ?? "unknown";
}

function normalised(text = ""): string | undefined {
  // Some proxies add the port, and a link-local address names its interface.
  const address = text.trim().replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2").replace(/%.*/, "");
  if (isIP(address) !== 6) return isIP(address) ? address : undefined;
  const bits = convertIPv6ToBinary(address);
  const isMapped = bits >> 32n === 0xffffn;
  return isMapped ? convertIPv4BinaryToString(bits) : `${convertIPv6BinaryToString(bits >> 64n << 64n)}/64`;
}
