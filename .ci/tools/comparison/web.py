"""Web servers on loopback that keep what they are sent."""
import base64
import contextlib
import gzip
import http.server
import json
import re
import ssl
import subprocess
import threading
from urllib.parse import parse_qs, urlsplit

USERNAME, PASSWORD = "anna", "pä:ss word"


class Site:
    """The servers `here`, `elsewhere` and `secure`, whose certificate is cert.pem in the folder.

    A path is /CASE/ANSWER. Every answer has `number` in it, or is an error while `number` is None.
    """

    def __init__(self, folder, cleanup):
        self.number, self.urls, self._requests = None, {}, []
        for name in ("here", "elsewhere", "secure"):
            server = cleanup.enter_context(Server(("127.0.0.1", 0), Handler))
            server.site = self
            if name == "secure":
                server.socket = self_signed(folder).wrap_socket(server.socket, server_side=True)
            self.urls[name] = f"{'https' if name == 'secure' else 'http'}://127.0.0.1:{server.server_port}"
            threading.Thread(target=server.serve_forever, args=[0.1], daemon=True).start()
            cleanup.callback(server.shutdown)

    def keep(self, request, body):
        """Leaves out what must differ or does not reach an application: ports, the version and Connection."""
        headers = sorted(f"{name.lower()}: {value}" for name, value in request.headers.items())
        headers = [header for header in headers if not header.startswith("connection:")]
        text = " | ".join([f"{request.command} {request.path}", *headers, repr(body)])
        for name, url in self.urls.items():
            text = re.sub(re.escape(urlsplit(url).netloc) + r"\b", name, text)
        self._requests.append((request.path.split("/")[1], re.sub(r"lcd-agent/\S+", "lcd-agent/VERSION", text)))

    def requests(self):
        """The different requests of each case. Their count depends on the machine's speed."""
        found = {}
        for case, text in sorted(set(self._requests)):
            found.setdefault(f"{case} requests", []).append(text)
        return found


def self_signed(folder):
    command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem"
    names = "-subj /CN=device -addext subjectAltName=IP:127.0.0.1"
    subprocess.run(f"{command} {names}".split(), cwd=folder, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(folder / "cert.pem", folder / "key.pem")
    return context


class Server(http.server.ThreadingHTTPServer):
    request_queue_size = 64  # All sources are polled at once.


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.site.keep(self, self.rfile.read(int(self.headers.get("Content-Length", 0))))
        status, headers, body = self.answer(self.server.site)
        self.send_response(status)
        for name, value in {**headers, "Content-Length": len(body)}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    do_POST = do_GET

    def answer(self, site):
        address, number = urlsplit(self.path), site.number
        _, case, answer = address.path.split("/")
        document = json.dumps({"room": {"name": "Küche", "t": [number]}}, ensure_ascii=False).encode()
        login = "Basic " + base64.b64encode(f"{USERNAME}:{PASSWORD}".encode()).decode()
        if number is None or answer == "absent":
            return 404, {}, b"Not found"
        if answer == "login" and self.headers["Authorization"] != login:
            return 401, {"WWW-Authenticate": 'Basic realm="device"'}, b""
        if answer.isdigit():
            (server,) = parse_qs(address.query).get("to", [None])
            return int(answer), {"Location": f"{site.urls[server]}/{case}/json" if server else "json"}, b""
        if answer == "gzip":
            return 200, {"Content-Encoding": "gzip"}, gzip.compress(document)
        if answer == "number":
            return 200, {"Content-Type": "text/html"}, f"{number}\n".encode()
        if answer == "page":
            return 200, {"Content-Type": "text/html; charset=utf-8"}, f"<html><b>{number}°</b></html>".encode()
        return 200, {"Content-Type": "application/json"}, document

    def handle(self):
        with contextlib.suppress(ConnectionError):  # The agent hangs up on a body that it does not need.
            super().handle()

    def log_message(self, *_):
        pass
