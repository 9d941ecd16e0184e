"""Waitress, with a stop that lets running requests finish. Its own stop gives them five seconds."""

import gc
import logging
import signal
import socket
import time
from typing import Any, cast

from django.conf import settings
from waitress import wasyncore
from waitress.channel import HTTPChannel
from waitress.server import BaseWSGIServer, create_server

THREADS = 8
# A browser keeps up to six connections open. Windows can watch no more than 512.
CONNECTIONS = 500
GRACE_SECONDS = 60
# Ctrl+C, a service manager's stop, and Ctrl+Break, which only Windows has.
STOP_SIGNALS = ("SIGINT", "SIGTERM", "SIGBREAK")

log = logging.getLogger("zdbforms.server")


def _is_busy(channel: HTTPChannel) -> bool:
    """Whether a request is arriving, being worked on, or being answered on this connection."""
    return bool(channel.request or channel.requests or channel.total_outbufs_len)


class WebServer:
    def __init__(self, listener: socket.socket) -> None:
        from zdbforms.wsgi import application

        self.stop_requests = 0
        self.sockets: dict[int, Any] = {}
        server = create_server(
            application,
            map=self.sockets,
            sockets=[listener],
            threads=THREADS,
            connection_limit=CONNECTIONS,
            # With an https address, every request has come through the TLS proxy. No header has to say so.
            url_scheme="https" if settings.SECURE_SSL_REDIRECT else "http",
            clear_untrusted_proxy_headers=False,  # middleware.client_behind_proxy decides whom to trust
            ident="zdbforms",
        )
        self.waitress = cast(BaseWSGIServer, server)
        for name in STOP_SIGNALS:
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), self._request_stop)

    def run(self) -> None:
        gc.freeze()  # each full collection would walk all that is loaded by now, and stall a request for it
        gc.set_threshold(10_000)  # about every tenth request: forms make cycles, so a rarer one takes longer
        while not self.stop_requests:
            self._serve_for(seconds=0.5)
        self._finish_requests()

    def _request_stop(self, *signal_and_frame: object) -> None:
        self.stop_requests += 1

    def _serve_for(self, seconds: float) -> None:
        """Returns as soon as something has been read or written."""
        wasyncore.loop(timeout=seconds, use_poll=True, map=self.sockets, count=1)

    def _running(self) -> int:
        return sum(_is_busy(channel) for channel in self.sockets.values() if isinstance(channel, HTTPChannel))

    def _finish_requests(self) -> None:
        """Take no new connection, and wait for the running requests. A second signal ends the wait."""
        wasyncore.dispatcher.close(self.waitress)  # the server's own close() would also cut its threads off
        self._serve_for(seconds=0.05)  # a request may have arrived, and not have been read yet
        log.info("stopping, running requests: %d", self._running())
        deadline = time.monotonic() + GRACE_SECONDS
        while self._running() and self.stop_requests == 1 and time.monotonic() < deadline:
            self._serve_for(seconds=0.1)
        if cut_off := self._running():
            log.warning("stopped, requests cut off: %d", cut_off)
