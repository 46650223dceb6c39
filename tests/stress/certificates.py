"""Certificates for a Redis with TLS, from an authority of the test's own."""

from pathlib import Path
from typing import Any

from rig import output_of


class Authority:
    """Its one certificate serves the servers, at these addresses and names, and their clients."""

    def __init__(self, directory: Path, *subjects: str) -> None:
        directory.mkdir()
        self.trusted = directory / "authority.pem"
        self.certificate, self.key = directory / "own.pem", directory / "own.key"
        new = ["openssl", "req", "-x509", "-nodes", "-newkey", "ec", "-days", "2"]
        new += ["-pkeyopt", "ec_paramgen_curve:prime256v1"]
        own_key = directory / "authority.key"
        output_of(*new, "-subj", "/CN=authority", "-keyout", own_key, "-out", self.trusted)
        names = ",".join(f"{'IP' if each[0].isdigit() else 'DNS'}:{each}" for each in subjects)
        output_of(
            *[*new, "-subj", "/CN=redis", "-keyout", self.key, "-out", self.certificate],
            *["-CA", self.trusted, "-CAkey", own_key, "-addext", f"subjectAltName={names}"],
            *["-addext", "basicConstraints=CA:FALSE"],
        )

    def settings(self, port: int) -> list[str]:
        """For redis.conf. The server then speaks nothing but TLS, and asks for a certificate."""
        files = {"ca-cert": self.trusted, "cert": self.certificate, "key": self.key}
        lines = [f'tls-{kind}-file "{file}"' for kind, file in files.items()]
        return ["port 0", f"tls-port {port}", "tls-replication yes", *lines]

    def flags(self) -> list[object]:
        return [
            "--redis-ca",
            self.trusted,
            "--redis-cert",
            self.certificate,
            "--redis-key",
            self.key,
        ]

    def keywords(self) -> dict[str, Any]:
        """For Python's Redis client."""
        files = {"ca_certs": self.trusted, "certfile": self.certificate, "keyfile": self.key}
        return {"ssl": True} | {f"ssl_{kind}": str(file) for kind, file in files.items()}
