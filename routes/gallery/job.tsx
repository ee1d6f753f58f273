import { instance, job, refuse } from "@atoll/core";
import { Button, JobProgress } from "@atoll/core/components";
import { rationJobs } from "../(_parts)/ration.ts";

const brew = job("brew tea", async (hasWater: boolean, { progress }) => {
  for (let step = 0; step < 20; step++) {
    if (step === 8 && !hasWater) refuse("The kettle is empty.");
    await progress(step / 20, step < 10 ? "Heating the water" : "Steeping");
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
  return "Your tea is ready.";
});

export default async function JobDemo() {
  const { state, command } = instance("job demo", { id: "" });
  const tea = await brew.get(state.id);
  const isBusy = tea?.status === "waiting" || tea?.status === "running";

  function startButton(label: string, { hasWater = true, delay = 0 } = {}) {
    const start = command(label, async () => {
      await rationJobs();
      state.id = brew.start(hasWater, { delay });
    });
    return <Button command={start} disabled={isBusy}>{label}</Button>;
  }

  return (
    <div class="grid max-w-xl grid-cols-1 gap-4">
      <div class="flex flex-wrap gap-2">
        {startButton("Brew now")}
        {startButton("Brew in five seconds", { delay: 5_000 })}
        {startButton("Brew without water", { hasWater: false })}
      </div>
      {!tea && <p class="at-muted text-sm">Start a job. It goes on if you leave, and shows here when you come back.</p>}
      <JobProgress of={tea} label="A pot of tea">{tea?.result}</JobProgress>
    </div>
  );
}
