export { JobProgress, type JobProgressProps } from "./job_progress.tsx";
