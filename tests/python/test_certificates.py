"""The package trusts the certificates that Python does, wherever the system keeps them."""

import pytest

from faulty_osrm import FaultyOsrm, make_certificate

# As on a system whose Python finds its certificates in a place that Debian's libcurl does not know.
ELSEWHERE = """
import ssl, sys
paths = ssl.get_default_verify_paths()._replace(cafile="trusted/own.pem")
ssl.get_default_verify_paths = lambda: paths
"""
USES = {
    "module": 'import flexvrp; print(flexvrp.read("o.csv", osrm=sys.argv[1]).to_dict())',
    "program": 'sys.argv[1:1] = ["convert", "o.csv", "--osrm"]\n'
    "from flexvrp.__main__ import main\nmain()",
}


@pytest.mark.parametrize("use", USES)
def test_a_server_that_python_trusts_is_trusted(python, package_environment, tmp_path, use):
    for name in ("SSL_CERT_FILE", "SSL_CERT_DIR"):
        package_environment.pop(name, None)
    (tmp_path / "o.csv").write_text("id,lat,lon\ndepot,50,8\na,50.01,8.02\n")
    with FaultyOsrm(*make_certificate(tmp_path)) as server:
        assert "distance" in python(
            ELSEWHERE + USES[use], f"https://localhost:{server.server_port}"
        )
        assert len(server.targets) == 1
