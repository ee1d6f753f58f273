import os
import sqlite3
from uuid import uuid4

import uvicorn
from fasthtml.common import Button, Main, Table, Tbody, Td, Tr, fast_app

ROWS = [(i, f"Item {i}", i * 3) for i in range(100)]

# The one setting that Deno KV gives its own file.
db = sqlite3.connect(os.environ["DATABASE"], isolation_level=None)
db.executescript("""
    pragma journal_mode = wal;
    create table if not exists clicks (session text primary key, n integer);
""")
app, route = fast_app(pico=False, secret_key="of this benchmark")


def counter(clicks):
    return Button(f"Clicked {clicks}", type="button", hx_post="/add", hx_swap="outerHTML")


def page(clicks):
    return Main(counter(clicks), Table(Tbody(*(Tr(*map(Td, row)) for row in ROWS))))


# Async handlers stay out of the thread pool, which is slower for calls this short.
@route("/plain", methods="get")
async def plain():
    return page(0)


@route("/", methods="get")
async def index(session):
    row = db.execute("select n from clicks where session = ?", [session.setdefault("id", uuid4().hex)]).fetchone()
    return page(row[0] if row else 0)


@route("/add", methods="post")
async def add(session):
    upsert = "insert into clicks values (?, 1) on conflict do update set n = n + 1 returning n"
    return counter(db.execute(upsert, [session["id"]]).fetchall()[0][0])


uvicorn.run(app, host="127.0.0.1", port=int(os.environ["PORT"]), access_log=False, log_level="warning")
