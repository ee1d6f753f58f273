import type { VNode } from "preact";
import { Table } from "../table.tsx";

export default function Plain(): VNode {
  return (
    <main>
      <button type="button">Clicked 0</button>
      <Table />
    </main>
  );
}
