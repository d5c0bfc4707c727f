"""A network between a client and the daemon, which a test can break."""

import socket
import threading
from contextlib import suppress


class Relay:
    def __init__(self, port: int) -> None:
        self.is_down = False  # New connections are closed at once.
        self.answer = b""  # Each new connection gets this in place of the daemon's reply.
        self.cut_after = b""  # The next connection that gets these bytes is cut behind them.
        self.connections = 0
        self._port = port
        self._sockets: list[socket.socket] = []
        self._silenced: list[socket.socket] = []
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self._listener.getsockname()[1]}"
        self._acceptor = threading.Thread(target=self._accept, daemon=True)
        self._acceptor.start()

    def cut(self) -> None:
        _shut(*self._sockets)

    def silence(self) -> None:
        """The open connections pass nothing on from now on, not even their end."""
        self._silenced = list(self._sockets)

    def close(self) -> None:
        _shut(self._listener)
        self._acceptor.join()
        self.cut()
        for end in [self._listener, *self._sockets]:
            end.close()

    def _accept(self) -> None:
        with suppress(OSError):
            while True:
                client, daemon = self._listener.accept()[0], socket.socket()
                self._sockets += [client, daemon]
                if self.is_down or daemon.connect_ex(("127.0.0.1", self._port)):
                    _shut(client)
                else:
                    for ends in (client, daemon, b""), (daemon, client, self.answer):
                        threading.Thread(target=self._pass_on, args=ends, daemon=True).start()
                self.connections += 1

    def _pass_on(self, source: socket.socket, sink: socket.socket, instead: bytes) -> None:
        with suppress(OSError):
            while data := source.recv(65536):
                if source in self._silenced:
                    continue
                if instead:
                    sink.sendall(instead)
                    break
                if (marker := self.cut_after) and marker in data:
                    self.cut_after = b""
                    sink.sendall(data.partition(marker)[0] + marker)
                    break
                sink.sendall(data)
        if source not in self._silenced:
            _shut(source, sink)


def _shut(*ends: socket.socket) -> None:
    for end in ends:
        with suppress(OSError):
            end.shutdown(socket.SHUT_RDWR)
