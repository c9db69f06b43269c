"""A web server on loopback that records what it is sent and answers as a test tells it to."""

import json
import threading
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


@dataclass
class Received:
    path: str
    headers: dict
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


class Receiver:
    """`answers` is used up first, then everything gets `usual_answer`.

    An answer is a status, a tuple of status, headers and body, or a function that is given the handler.
    In a tuple, the status may be a pair of the code and the reason.
    """

    usual_answer = 200

    def __init__(self, tls=None):
        self.received, self.answers = [], []
        self.closing = threading.Event()
        receiver = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                self.received = Received(self.path, dict(self.headers), body)
                receiver.received.append(self.received)
                answer = receiver.answers.pop(0) if receiver.answers else receiver.usual_answer
                if callable(answer) and (answer := answer(self)) is None:
                    return
                status, headers, content = (answer, {}, b"") if isinstance(answer, int) else answer
                self.send_response(*status if isinstance(status, tuple) else [status])
                for name, value in {"Content-Length": len(content), **headers}.items():
                    self.send_header(name, str(value))
                self.end_headers()
                self.wfile.write(content)

            do_GET = do_POST

            def log_message(self, *args):
                pass

        self.server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.server.handle_error = lambda *args: None  # Clients hang up on purpose.
        if tls:
            self.server.socket = tls.wrap_socket(self.server.socket, server_side=True)
        self.port = self.server.server_port
        self.host = f"127.0.0.1:{self.port}"
        self.url = f"http://{self.host}/hook"
        threading.Thread(target=self.server.serve_forever, args=(0.01,), daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.closing.set()
        self.server.shutdown()
        self.server.server_close()
