export type { JobOptions, JobRun, JobWork } from "./definitions.ts";
export { type Job, job, type JobHandle } from "./job.ts";
export type { JobStatus } from "./record.ts";
