import process from "node:process";
import { DatabaseSync } from "node:sqlite";

const db = new DatabaseSync(process.env.DATABASE);
// The one setting that Deno KV gives its own file.
db.exec("pragma journal_mode = wal; create table if not exists clicks (session text primary key, n integer)");

export const read = db.prepare("select n from clicks where session = ?");
export const add = db.prepare("insert into clicks values (?, 1) on conflict do update set n = n + 1 returning n");
