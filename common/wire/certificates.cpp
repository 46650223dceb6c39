#include "common/wire/certificates.h"

#include <cstdlib>
#include <utility>

namespace flexvrp {
namespace {

Certificates& default_certificates() {
  static Certificates certificates;
  return certificates;
}

std::string variable_or(const char* name, const std::string& otherwise) {
  const char* value = std::getenv(name);
  return value == nullptr || *value == '\0' ? otherwise : value;
}

}  // namespace

void trust_by_default(Certificates certificates) {
  default_certificates() = std::move(certificates);
}

Certificates trusted_certificates() {
  return {variable_or("SSL_CERT_FILE", default_certificates().file),
          variable_or("SSL_CERT_DIR", default_certificates().directory)};
}

}  // namespace flexvrp
