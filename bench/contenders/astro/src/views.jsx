const ROWS = Array.from({ length: 100 }, (_, id) => ({ id, name: `Item ${id}`, price: id * 3 }));

export function Counter({ clicks }) {
  return <button type="button" hx-post="/add" hx-swap="outerHTML">Clicked {clicks}</button>;
}

export function Table() {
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
