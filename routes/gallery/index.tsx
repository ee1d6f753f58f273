import { href, redirect } from "@atoll/core";

export default function Gallery() {
  redirect(href("/gallery/layout"));
}
