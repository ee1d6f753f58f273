import { assert, assertEquals, assertNotMatch } from "@std/assert";
import { createApp } from "@atoll/core";
import { accounts } from "@atoll/core/auth";
import { listFiles } from "../../lib/app/project.ts";
import { allTags } from "../../lib/util/tags.ts";
import { ROOT } from "../support/lock.ts";

const ORIGIN = "http://localhost";

Deno.test("every link of /docs leads somewhere, every page is reached, and none has a script", async () => {
  const app = await createApp({ root: ROOT, mode: "test", auth: accounts(), basePath: "/base" });
  const ids = new Map();
  const links = new Map([[`${ORIGIN}/base/docs`, "the start"]]);
  for (const [link, from] of links) {
    const { pathname, hash } = new URL(link);
    if (!ids.has(pathname)) {
      const res = await app.request(pathname);
      const html = await res.text();
      assertEquals(res.status, 200, `${from} links to ${pathname}, which answers ${res.status}.`);
      const isManual = pathname.startsWith("/base/docs") && res.headers.get("Content-Type").startsWith("text/html");
      const tags = isManual ? [...allTags(html)] : [];
      ids.set(pathname, tags.map((tag) => tag.get("id")));
      if (isManual) assertNotMatch(html, /<script|modulepreload/);
      for (const tag of tags.filter(({ name, isClosing }) => !isClosing && (name === "a" || name === "img"))) {
        const target = new URL(tag.get("href") ?? tag.get("src") ?? "/missing", ORIGIN + pathname);
        if (target.origin === ORIGIN && !links.has(target.href)) links.set(target.href, pathname);
      }
    }
    assert(!hash || ids.get(pathname).includes(decodeURIComponent(hash.slice(1))), `${from} links to no ${link}.`);
  }
  const pages = (await listFiles(`${ROOT}/docs`)).filter((path) => path.endsWith(".md"));
  assertEquals(pages.filter((path) => !ids.has(`/base/docs/${path.slice(0, -3)}`)), []);
  for (const path of ["none", "state.md", "..%2FREADME"]) {
    assertEquals((await app.request(`/base/docs/${path}`)).status, 404);
  }
  await app.close();
});

Deno.test("each relative link in the manual's files names a file that exists", async () => {
  const paths = ["README.md", ...(await listFiles(`${ROOT}/docs`)).map((path) => `docs/${path}`)];
  for (const path of paths.filter((path) => path.endsWith(".md"))) {
    const file = new URL(`../../${path}`, import.meta.url);
    const prose = (await Deno.readTextFile(file)).replace(/(`+)[^]*?\1/g, "");
    for (const [, link] of prose.matchAll(/\]\((?![a-z]+:|[#/])([^)#\s]+)/g)) await Deno.stat(new URL(link, file));
  }
});
