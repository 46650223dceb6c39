"""The wheel's libcurl knows only where Debian keeps certificates, but Python knows this system."""

import os
import ssl

from flexvrp import _core


def certificate_variables() -> dict[str, str]:
    """Where Python's own https looks, as the program's environment would say it."""
    paths = ssl.get_default_verify_paths()
    if paths.cafile:
        return {"SSL_CERT_FILE": paths.cafile}
    return {"SSL_CERT_DIR": paths.capath} if paths.capath else {}


def trust_as_python_does() -> None:
    variables = certificate_variables()
    file, directory = (variables.get(name, "") for name in ("SSL_CERT_FILE", "SSL_CERT_DIR"))
    _core.trust_certificates(os.fsencode(file), os.fsencode(directory))
