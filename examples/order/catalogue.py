"""The shop's catalogue, a REST service. `python catalogue.py` serves GET /products/ID on port 8741."""

import json
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote

PRODUCTS = {
    "tea": {"name": "Assam tea", "price": 6},
    "cup": {"name": "Porcelain cup", "price": 12},
    "teapot": {"name": "Cast-iron teapot", "price": 48},
}


def product(id):
    """With `--functions catalogue.py`, a run calls this itself, and needs no server."""
    return PRODUCTS[id]


class Catalogue(BaseHTTPRequestHandler):
    def do_GET(self):
        folder, _, id = map(unquote, self.path.rpartition("/"))
        if folder == "/products" and id in PRODUCTS:
            self.reply(200, product(id))
        else:
            self.reply(404, {"error": f"there is no product {id}"})

    def reply(self, status, value):
        body = json.dumps(value).encode()
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


class Server(ThreadingHTTPServer):
    request_queue_size = 128  # many sessions may call at once


if __name__ == "__main__":
    with Server(("127.0.0.1", 8741), Catalogue) as server, suppress(KeyboardInterrupt):
        print("The catalogue is at http://localhost:8741/products/tea", flush=True)
        server.serve_forever()
