#pragma once

#include <string>

namespace flexvrp {

/// Where the trusted certificates are. With neither, they are where the TLS library was built to
/// look.
struct Certificates {
  std::string file;
  std::string directory;
};

/// Call it before any connection is made.
void trust_by_default(Certificates certificates);
/// Those, unless SSL_CERT_FILE or SSL_CERT_DIR names others.
[[nodiscard]] Certificates trusted_certificates();

}  // namespace flexvrp
