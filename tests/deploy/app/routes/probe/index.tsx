import { instance, job, shared } from "@atoll/core";
import { currentUser } from "@atoll/core/auth";

const reminder = job("reminder", () => "Reminded");

function untilStopped() {
  return new Promise((resolve) => (Deno.addSignalListener("SIGINT", resolve), console.log("held")));
}

export default async function Probe() {
  const { state, command } = instance("probe", { clicks: 0, job: "" });
  const tab = instance("tab", { clicks: 0 }, { scope: "page" });
  const poll = await shared("poll", { votes: 0 });
  const later = await reminder.get(state.job);
  return (
    <main>
      <p>Deno {Deno.version.deno} serves {currentUser()?.email ?? "a guest"}</p>
      <button type="button" {...command("click", () => state.clicks++)}>Clicked {state.clicks}</button>
      <button type="button" {...command("slow", () => untilStopped().then(() => state.clicks++))}>Slow</button>
      <button type="button" {...tab.command("click", () => tab.state.clicks++)}>Here {tab.state.clicks}</button>
      <button type="button" {...poll.command("vote", () => poll.state.votes++)}>Votes {poll.state.votes}</button>
      <button type="button" {...command("later", () => state.job = reminder.start(null, { delay: 30 * 60_000 }))}>
        Remind me
      </button>
      <p>The reminder is {later?.status}</p>
    </main>
  );
}
