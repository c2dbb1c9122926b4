"""Local files, mirrors and downloads, against a server on the loopback interface."""

import hashlib
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from pydantic import ValidationError

from seasonfit.errors import SeasonfitError
from seasonfit.surveillance import DataOptions, fetch, locate

SYNTHETIC = b"date,cases\n2024-01-01,1\n"
DIGEST = hashlib.sha256(SYNTHETIC).hexdigest()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        self.send_response(404 if "absent" in self.path else 200)
        self.end_headers()
        self.wfile.write(SYNTHETIC)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests = []
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.shutdown()


@pytest.fixture
def get(server, tmp_path):
    def get(name="cases.csv", sha256=DIGEST, **more):
        url = f"http://127.0.0.1:{server.server_port}/{name}"
        options = DataOptions(url=url, sha256=sha256, time="date", cases="cases", **more)
        return locate(options, tmp_path, tmp_path / "cache")

    return get


def test_a_file_is_downloaded_once(get, server):
    assert get().read_bytes() == get().read_bytes() == SYNTHETIC
    assert len(server.requests) == 1


def test_the_mirror_comes_first_and_is_verified(get, server, write):
    mirrored = write(SYNTHETIC)
    assert get(mirror=".") == mirrored
    write(b"changed")
    with pytest.raises(SeasonfitError, match="SHA-256"):
        get(mirror=".")
    assert not server.requests
    assert get(mirror="elsewhere").read_bytes() == SYNTHETIC


@pytest.mark.parametrize("name", ["..%2F..%2Fcases.csv", "%2E%2E", "", "a%00b", "x" * 400])
def test_any_name_stays_in_the_cache(get, tmp_path, name):
    assert get(name, mirror=".").resolve().is_relative_to(tmp_path / "cache")


def test_failures_leave_no_file(get, tmp_path, monkeypatch):
    with pytest.raises(SeasonfitError, match=f"SHA-256 is {DIGEST}"):
        get(sha256="0" * 64)
    with pytest.raises(SeasonfitError, match="HTTP 404"):
        get("absent.csv")
    monkeypatch.setattr(fetch, "MAX_BYTES", 10)
    with pytest.raises(SeasonfitError, match="limit"):
        get()
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


def test_only_web_addresses_are_accepted(write):
    with pytest.raises(ValidationError, match="http"):
        DataOptions(url=write(SYNTHETIC).as_uri(), sha256=DIGEST, time="date", cases="cases")
