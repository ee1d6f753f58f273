import { href, redirect } from "@atoll/core";

export default function Home() {
  redirect(href("/tasks"));
}
