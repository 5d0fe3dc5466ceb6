"""As much of a registry as a pull needs, on loopback. Its one image is empty."""

import gzip
import hashlib
import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

_KIND = "application/vnd.docker."


@contextmanager
def registry(architecture):
    """Gives the image's name. Like Jolie's, it is made for one architecture alone."""
    blobs = {}

    def stored(kind, content):
        content = content if isinstance(content, bytes) else json.dumps(content).encode()
        blobs[_digest(content)] = (_KIND + kind, content)
        return {"mediaType": _KIND + kind, "size": len(content), "digest": _digest(content)}

    def manifest(kind, **content):
        return stored(kind, {"schemaVersion": 2, "mediaType": _KIND + kind, **content})

    layer, platform = bytes(1024), {"os": "linux", "architecture": architecture}
    config = stored("container.image.v1+json", platform | {"rootfs": {"type": "layers", "diff_ids": [_digest(layer)]}})
    layers = [stored("image.rootfs.diff.tar.gzip", gzip.compress(layer))]
    image = manifest("distribution.manifest.v2+json", config=config, layers=layers)
    index = manifest("distribution.manifest.list.v2+json", manifests=[image | {"platform": platform}])
    blobs |= {"1": blobs[index["digest"]], "": ("application/json", b"{}")}

    class Handler(BaseHTTPRequestHandler):
        def do_HEAD(self):
            kind, content = blobs[self.path.rpartition("/")[2]]
            self.send_response(200)
            self.send_header("Content-Type", kind)
            self.send_header("Content-Length", str(len(content)))
            self.send_header("Docker-Content-Digest", _digest(content))
            self.end_headers()
            return content

        def do_GET(self):
            self.wfile.write(self.do_HEAD())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield f"127.0.0.1:{server.server_port}/jolie:1"
        finally:
            server.shutdown()


def _digest(content):
    return f"sha256:{hashlib.sha256(content).hexdigest()}"
