import { Head, href } from "@atoll/core";
import { Layout } from "@atoll/core/components";
import { AppMenu } from "../(_parts)/app_menu.tsx";
import { Board } from "./(_parts)/board.tsx";
import { Chat } from "./(_parts)/chat.tsx";
import { Primes } from "./(_parts)/primes.tsx";

export default function Live() {
  return (
    <Layout
      title="Live"
      header={{ right: <a class="btn btn-ghost btn-sm" href={href("/")}>Atoll</a> }}
      userMenu={<AppMenu />}
    >
      <Head>
        <title>Live · Atoll</title>
      </Head>
      <div class="mx-auto grid min-h-full max-w-7xl grid-cols-1 gap-4 p-4 text-sm lg:grid-cols-[1fr_20rem]">
        <div class="flex min-w-0 flex-col gap-4">
          <p class="at-muted">
            Everyone who is here sees the same page.{" "}
            <a class="link" href={href("/live")} target="_blank">Open it again</a> in a window beside this one.
          </p>
          <Board />
          <Primes />
        </div>
        <Chat />
      </div>
    </Layout>
  );
}
