import { href, redirect } from "@atoll/core";

export default function Forms() {
  redirect(href("/forms/order"));
}
