export { Live } from "../lib/live/live.tsx";
