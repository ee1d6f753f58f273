import type { VNode } from "preact";

const ROWS = Array.from({ length: 100 }, (_, id) => ({ id, name: `Item ${id}`, price: id * 3 }));

export function Table(): VNode {
  return (
    <table>
      <tbody>
        {ROWS.map(({ id, name, price }) => (
          <tr>
            <td>{id}</td>
            <td>{name}</td>
            <td>{price}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
