"""A loopback server that answers as OSRM does, until a test gives it a fault."""

import json
import ssl
import subprocess
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

HANG, DRIP, DROP = object(), object(), object()


def answer(target):
    """Roads run along meridians and parallels. A degree is 100 km and takes 6,000 s."""
    url = urlsplit(target)
    places = [list(map(float, pair.split(","))) for pair in url.path.split("/")[-1].split(";")]
    waypoints = [{"location": place, "distance": 0} for place in places]
    if "/route/" in url.path:
        line = places[:1]
        for place in places[1:]:
            line += [[place[0], line[-1][1]], place]
        route = {"geometry": {"coordinates": line}}
        return {"code": "Ok", "routes": [route], "waypoints": waypoints}

    query = parse_qs(url.query)
    rows, columns = (
        list(map(int, query[key][0].split(";"))) if key in query else range(len(places))
        for key in ("sources", "destinations")
    )

    def matrix(scale):
        def degrees(one, other):
            return abs(one[0] - other[0]) + abs(one[1] - other[1])

        return [[round(scale * degrees(places[r], places[c]), 1) for c in columns] for r in rows]

    return {
        "code": "Ok",
        "durations": matrix(6000),
        "distances": matrix(100_000),
        "sources": [waypoints[row] for row in rows],
        "destinations": [waypoints[column] for column in columns],
    }


def make_certificate(directory):
    """trusted/own.pem, which is for "LocalHost", and its key."""
    (directory / "trusted").mkdir()
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=test"
    request += " -addext subjectAltName=DNS:LocalHost -keyout own.key -out trusted/own.pem"
    for words in (request, "rehash trusted"):
        subprocess.run(["openssl", *words.split()], cwd=directory, check=True, capture_output=True)
    return directory / "trusted/own.pem", directory / "own.key"


class FaultyOsrm(ThreadingHTTPServer):
    """fault(target) gives None, HANG, DRIP, DROP, or (status, body[, headers])."""

    def __init__(self, certificate=None, key=None):
        super().__init__(("127.0.0.1", 0), Handler)
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate, key)
            self.socket = context.wrap_socket(self.socket, server_side=True)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.fault = lambda target: None
        self.targets = []
        self.logins = []
        self.closing = threading.Event()
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def __exit__(self, *_):
        self.closing.set()
        self.shutdown()
        self.server_close()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.targets.append(self.path)
        self.server.logins.append(self.headers["Authorization"])
        reply = self.server.fault(self.path) or (200, answer(self.path))
        with suppress(ConnectionError):
            if reply is HANG:
                self.server.closing.wait()
            elif reply is DRIP:
                self.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n")
                while not self.server.closing.wait(0.05):
                    self.wfile.write(b" ")
            elif reply is not DROP:
                self.send(*reply)

    def send(self, status, body, headers=()):
        data = (body if isinstance(body, str) else json.dumps(body)).encode()
        self.send_response(status)
        for name, value in [*headers, ("Content-Length", len(data))]:
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(data)

    def log_message(self, *_):
        pass
