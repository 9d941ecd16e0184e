"""Empty PostgreSQL databases that are gone afterwards."""

import os
import secrets
import shutil
import socket
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
from psycopg import sql

from benchmarks.measuring import Unavailable


@contextmanager
def server() -> Iterator[str]:
    """The server that DATABASE_URL names, or a cluster of our own with PostgreSQL's default settings."""
    if url := os.environ.get("DATABASE_URL"):
        yield url
        return
    initdb = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    if not initdb:
        raise Unavailable("install PostgreSQL, set DATABASE_URL, or choose --database sqlite")
    user = "postgres" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    password = secrets.token_hex()
    with tempfile.TemporaryDirectory(prefix="zdbforms-bench-") as directory:

        def call(program: str, *arguments: str) -> None:
            command = [str(Path(initdb).resolve().with_name(program)), "--pgdata=data", *arguments]
            subprocess.run(command, cwd=directory, user=user, check=True, stdout=subprocess.DEVNULL)

        Path(directory, "password").write_text(password)
        if user:
            shutil.chown(directory, user)
        call("initdb", "-Upostgres", "--pwfile=password", "--auth=scram-sha-256", "-EUTF8", "--locale=C")
        call("pg_ctl", "start", "--log=log", f"--options=-h 127.0.0.1 -p {port} -k {directory}")
        try:
            yield f"postgresql://postgres:{password}@127.0.0.1:{port}/postgres"
        finally:
            call("pg_ctl", "stop", "--mode=immediate")


@contextmanager
def new_database(server_url: str) -> Iterator[str]:
    """Beside the database that the address names, which is never written to."""
    name = f"zdbforms_bench_{secrets.token_hex(4)}"
    with psycopg.connect(server_url, autocommit=True) as connection:
        connection.execute(sql.SQL("CREATE DATABASE {}").format(sql.Identifier(name)))
        try:
            yield urlsplit(server_url)._replace(path=f"/{name}").geturl()
        finally:
            connection.execute(sql.SQL("DROP DATABASE {} WITH (FORCE)").format(sql.Identifier(name)))
