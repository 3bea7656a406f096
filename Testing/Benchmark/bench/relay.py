"""A slow link, on this machine."""

import contextlib
import socket
import threading
import time
from typing import Iterator


def pump(source: socket.socket, target: socket.socket, bits_per_second: float) -> None:
    due = 0.0
    with contextlib.suppress(OSError):
        while chunk := source.recv(4096):
            # A sleep may take too long, which the next chunks make up for.
            due = max(due, time.monotonic() - 0.002) + 8 * len(chunk) / bits_per_second
            time.sleep(max(due - time.monotonic(), 0))
            target.sendall(chunk)
    with contextlib.suppress(OSError):
        target.shutdown(socket.SHUT_WR)


@contextlib.contextmanager
def relay(port: int, bits_per_second: float) -> Iterator[int]:
    """Yields a port on which one client reaches the local `port`, at that speed each way."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        def serve() -> None:
            with listener.accept()[0] as near, socket.create_connection(("127.0.0.1", port)) as far:
                for end in near, far:
                    end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                upstream = threading.Thread(target=pump, args=(near, far, bits_per_second))
                upstream.start()
                pump(far, near, bits_per_second)
                upstream.join()

        threading.Thread(target=serve, daemon=True).start()
        yield listener.getsockname()[1]
