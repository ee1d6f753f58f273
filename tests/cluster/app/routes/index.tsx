import { createHash } from "node:crypto";
import { instance, job, shared } from "@atoll/core";
import { JobProgress } from "@atoll/core/components";
import { FileUpload } from "@atoll/core/grid";

/** It stays half done until the test makes a file. */
const report = job("report", async (gate: string, { attempt, progress }) => {
  while (!await Deno.stat(gate).catch(() => false)) {
    await progress(0.5, `Attempt ${attempt} in process ${Deno.pid}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  return `Finished by attempt ${attempt}`;
});

export default async function Page({ url }) {
  const room = url.searchParams.get("room");
  const { state, command } = instance("own", { clicks: 0, digests: [], job: "" });
  const columns = Number(url.searchParams.get("columns") ?? 1);
  const [board] = await Promise.all(Array.from({ length: columns }, (_, i) => shared(`${room} ${i}`, { votes: 0 })));
  const running = await report.get(state.job);
  const keep = async (file) => state.digests.push(createHash("sha256").update(await file.bytes()).digest("hex"));
  return (
    <main>
      <button type="button" {...command("click", () => state.clicks++)}>Clicked {state.clicks}</button>
      <button type="button" {...board.command("vote", () => board.state.votes++)}>Votes {board.state.votes}</button>
      <FileUpload id="file" label="File" onUpload={keep} />
      <p>Uploaded [{state.digests.join()}]</p>
      <button type="button" {...command("start", () => state.job = report.start(`${room}.gate`))}>Start</button>
      <JobProgress of={running} label="Report">{running?.result}</JobProgress>
    </main>
  );
}
