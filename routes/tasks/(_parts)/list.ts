import { instance } from "@atoll/core";

export interface Task {
  id: number;
  title: string;
  done: boolean;
  starred: boolean;
}

const EMPTY = { items: [] as Task[], lastId: 0, width: 240 };

/** The tasks follow the account, or are a guest's until they have one. */
export const taskList = () => instance("task list", EMPTY, { scope: "user" });

/** In a handler: moves over the tasks that are stored in the session. */
export function adoptSessionTasks() {
  const old = instance("tasks", EMPTY);
  if (old.state.lastId === 0) return;
  const { state } = taskList();
  for (const task of old.state.items) state.items.push({ ...task, id: ++state.lastId });
  state.width = old.state.width;
  old.reset();
}
