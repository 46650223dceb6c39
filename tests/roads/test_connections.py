"""How --osrm reaches its server: keys, TLS, IPv6 and proxies."""

import base64
import json
import os
import socket
import time
from email.utils import formatdate

import pytest

from faulty_osrm import FaultyOsrm, make_certificate

THREE = [(8, 50), (8.01, 50.01), (8.03, 50.02)]
KEY = "hunter2+/@"
ESCAPED = "hunter2%2B%2F%40"


@pytest.fixture
def fetch(flexvrp, orders):
    def run(*flags, status=0, **variables):
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("SSL_CERT_")}
        done = flexvrp("convert", orders(THREE), *flags, status=status, env=inherited | variables)
        assert "hunter2" not in done.stdout + done.stderr
        assert status != 0 or json.loads(done.stdout)["travel"]["distance"][0] == [0, 2, 5]
        return done.stderr

    return run


def login(text):
    return "Basic " + base64.b64encode(text.encode()).decode()


def test_a_key_from_the_environment_goes_where_the_url_says(fetch, faulty):
    urls = ["?api_key={key}", "/{key}/osrm", ""]
    urls = [faulty.url + each for each in urls] + [faulty.url.replace("//", "//ann:{key}@")]
    for url in urls:
        fetch("--osrm", url, "--log-level", "debug", FLEXVRP_OSRM_KEY=KEY)
    in_query, in_path, *in_neither = faulty.targets
    assert in_query.endswith(f"&api_key={ESCAPED}")
    assert in_path.startswith(f"/{ESCAPED}/osrm/table/")
    assert "hunter2" not in "".join(in_neither)
    assert faulty.logins == [None, None, None, login(f"ann:{KEY}")]


def test_a_key_file_comes_before_the_environment(fetch, faulty, tmp_path):
    (tmp_path / "key").write_text(f"\ufeff{KEY}\r\n")
    fetch("--osrm", faulty.url + "?k={key}", "--osrm-key-file", "key", FLEXVRP_OSRM_KEY="other")
    assert faulty.targets[0].endswith(f"&k={ESCAPED}")


def test_a_key_and_its_place_need_each_other(fetch, faulty, tmp_path):
    (tmp_path / "key").write_text(KEY)
    (tmp_path / "two").write_text(f"{KEY}\n{KEY}")
    keyed = ("--osrm", faulty.url + "?k={key}")
    assert "give the key in FLEXVRP_OSRM_KEY" in fetch(*keyed, status=2, FLEXVRP_OSRM_KEY="")
    assert "?key={key}" in fetch("--osrm", faulty.url, "--osrm-key-file", "key", status=2)
    assert "two: expected the key alone" in fetch(*keyed, "--osrm-key-file", "two", status=2)
    assert faulty.targets == []


@pytest.mark.parametrize("query", ["?key={key}", f"?key={ESCAPED}"])
@pytest.mark.parametrize(
    ("fault", "status"),
    [
        (lambda target: (404, f"Cannot GET {target[-30:]}"), 1),
        (lambda _: (403, {"message": f"{KEY} has expired"}), 1),
        (lambda _: (400, {"code": "InvalidQuery", "message": f"at {KEY}"}), 2),
        (lambda _: (200, f'"{KEY}'), 1),
    ],
    ids=range(4),
)
def test_a_key_that_the_server_repeats_is_hidden(fetch, faulty, query, fault, status):
    faulty.fault = fault
    assert faulty.url in fetch("--osrm", faulty.url + query, status=status, FLEXVRP_OSRM_KEY=KEY)


@pytest.mark.parametrize(
    ("typed", "saved"),
    [
        (f"ann:{ESCAPED}@HOST", "ann:{key}@HOST"),
        (f"{ESCAPED}@HOST/table/v1/van", "{key}@HOST/table/v1/van"),
        (f"HOST/a?exclude=toll&token={ESCAPED}", "HOST/a?exclude=toll&token={key}"),
    ],
)
def test_saved_settings_have_the_server_without_its_secret(fetch, faulty, tmp_path, typed, saved):
    host = faulty.url.removeprefix("http://")
    fetch("--osrm", typed.replace("HOST", host), "--save-settings", "s.toml")
    text = (tmp_path / "s.toml").read_text()
    assert f'"http://{saved.replace("HOST", host)}"' in text
    assert "hunter2" not in text
    assert "FLEXVRP_OSRM_KEY" in fetch("--settings", "s.toml", status=2)
    fetch("--settings", "s.toml", FLEXVRP_OSRM_KEY=KEY)
    assert faulty.targets[0] == faulty.targets[1]
    assert faulty.logins[0] == faulty.logins[1]


def test_a_second_server_overrides_the_settings_but_not_a_typed_one(fetch, faulty, tmp_path):
    with FaultyOsrm() as other:
        assert "two servers" in fetch("--osrm", other.url, "--osrm", faulty.url, status=2)
        (tmp_path / "s.toml").write_text(f'osrm = "{other.url}"')
        fetch("--settings", "s.toml", "--osrm", faulty.url)
        assert other.targets == []


def test_no_proxy_gets_the_places(fetch, faulty):
    with FaultyOsrm() as proxy:
        variables = dict.fromkeys(["http_proxy", "all_proxy", "ALL_PROXY"], proxy.url)
        fetch("--osrm", faulty.url, **variables, no_proxy="", NO_PROXY="")
        assert proxy.targets == []


@pytest.mark.parametrize("url", ["file:///dev/null", "dict://127.0.0.1:1", "gopher://127.0.0.1:1"])
def test_no_other_protocol_is_spoken(fetch, url):
    assert "the scheme must be http or https" in fetch("--osrm", url, status=2)


def test_retry_after_may_be_a_date(fetch, faulty):
    asked = []

    def busy_at_first(_):
        asked.append(time.time())
        until = formatdate(int(asked[0]) + 3, usegmt=True)
        return (503, "", [("Retry-After", until)]) if len(asked) == 1 else None

    faulty.fault = busy_at_first
    fetch("--osrm", faulty.url)
    assert asked[1] >= int(asked[0]) + 3


def test_an_ipv6_address_may_have_letters(fetch, faulty):
    try:
        socket.socket(socket.AF_INET6).close()
    except OSError:
        pytest.skip("this system has no IPv6")
    fetch("--osrm", f"http://[::FFFF:7f00:1]:{faulty.server_port}")  # 127.0.0.1


@pytest.fixture
def secure(tmp_path):
    with FaultyOsrm(*make_certificate(tmp_path)) as server:
        yield server


def test_https_needs_a_trusted_certificate_for_the_name_in_any_case(fetch, secure):
    named = ("--osrm", f"https://localhost:{secure.server_port}")
    unnamed = ("--osrm", f"https://127.0.0.1:{secure.server_port}")
    assert "not trusted" in fetch(*named, status=1)
    assert "another name" in fetch(*unnamed, status=1, SSL_CERT_FILE="trusted/own.pem")
    assert "cannot be read" in fetch(*named, status=1, SSL_CERT_FILE="missing.pem")
    assert secure.targets == []
    fetch(*named, SSL_CERT_FILE="trusted/own.pem")
    fetch(*named, SSL_CERT_DIR="trusted")
