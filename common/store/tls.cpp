#include "common/store/tls.h"

#include <fcntl.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#include <openssl/x509v3.h>
#include <poll.h>

#include <cerrno>
#include <tuple>
#include <utility>

#include "common/wire/certificates.h"
#include "core/model/fail.h"

namespace flexvrp {
namespace {

std::string reason_of(unsigned long code) {
  if (ERR_SYSTEM_ERROR(code)) return std::generic_category().message(ERR_GET_REASON(code));
  const char* reason = ERR_reason_error_string(code);
  return reason == nullptr ? "the connection was closed" : reason;
}

void require_read(int status, const std::filesystem::path& file, std::string_view what) {
  if (status != 1) fail("{}: cannot read {}: {}", file.string(), what, reason_of(ERR_get_error()));
}

void trust_authority(SSL_CTX* context, const std::filesystem::path& authority) {
  const Certificates trusted = authority.empty() ? trusted_certificates() : Certificates{authority};
  if (trusted.file.empty() && trusted.directory.empty()) SSL_CTX_set_default_verify_paths(context);
  if (!trusted.directory.empty()) SSL_CTX_load_verify_dir(context, trusted.directory.c_str());
  if (trusted.file.empty()) return;
  require_read(SSL_CTX_load_verify_file(context, trusted.file.c_str()), trusted.file,
               "certificates in PEM");
}

}  // namespace

TlsClient::TlsClient(TlsSettings settings) : settings_(std::move(settings)) {
  if (!settings_.authority.empty() || !settings_.certificate.empty()) std::ignore = context();
}

std::shared_ptr<SSL_CTX> TlsClient::context() const {
  ERR_clear_error();
  std::shared_ptr<SSL_CTX> made(SSL_CTX_new(TLS_client_method()), SSL_CTX_free);
  if (!made) throw std::bad_alloc();
  SSL_CTX_set_min_proto_version(made.get(), TLS1_2_VERSION);
  SSL_CTX_set_verify(made.get(), SSL_VERIFY_PEER, nullptr);
  // A service must not wait for somebody to type a key's passphrase.
  SSL_CTX_set_default_passwd_cb(made.get(), [](char*, int, int, void*) { return -1; });
  trust_authority(made.get(), settings_.authority);
  if (const std::filesystem::path& own = settings_.certificate; !own.empty()) {
    const std::filesystem::path& key = settings_.key.empty() ? own : settings_.key;
    require_read(SSL_CTX_use_certificate_chain_file(made.get(), own.c_str()), own,
                 "a certificate in PEM");
    require_read(SSL_CTX_use_PrivateKey_file(made.get(), key.c_str(), SSL_FILETYPE_PEM), key,
                 "the certificate's key, in PEM and without a passphrase");
  }
  return made;
}

TlsStream::TlsStream(const TlsClient& client, int socket, const std::string& host, Await await)
    : ssl_(SSL_new(client.context().get()), SSL_free), await_(std::move(await)) {
  if (!ssl_) throw std::bad_alloc();
  std::string name = client.settings_.server_name.empty() ? host : client.settings_.server_name;
  if (X509_VERIFY_PARAM_set1_ip_asc(SSL_get0_param(ssl_.get()), name.c_str()) != 1) {
    if (SSL_set1_host(ssl_.get(), name.c_str()) != 1) throw TlsError("its name is malformed", true);
    SSL_ctrl(ssl_.get(), SSL_CTRL_SET_TLSEXT_HOSTNAME, TLSEXT_NAMETYPE_host_name, name.data());
  }
  fcntl(socket, F_SETFL, fcntl(socket, F_GETFL) | O_NONBLOCK);
  SSL_set_fd(ssl_.get(), socket);
  complete([this] { return SSL_connect(ssl_.get()); });
}

void TlsStream::write(std::string_view bytes) {
  std::size_t written = 0;
  if (bytes.empty()) return;
  complete([&] { return SSL_write_ex(ssl_.get(), bytes.data(), bytes.size(), &written); });
}

std::size_t TlsStream::read(std::span<char> buffer) {
  std::size_t count = 0;
  complete([&] { return SSL_read_ex(ssl_.get(), buffer.data(), buffer.size(), &count); });
  return count;
}

void TlsStream::complete(const std::function<int()>& step) {
  while (true) {
    ERR_clear_error();
    const int status = step();
    if (status == 1) return;
    const int error = SSL_get_error(ssl_.get(), status);
    if (error != SSL_ERROR_WANT_READ && error != SSL_ERROR_WANT_WRITE) break;
    await_(error == SSL_ERROR_WANT_READ ? POLLIN : POLLOUT);
  }
  if (const long verdict = SSL_get_verify_result(ssl_.get()); verdict != X509_V_OK) {
    const bool is_misnamed =
        verdict == X509_V_ERR_HOSTNAME_MISMATCH || verdict == X509_V_ERR_IP_ADDRESS_MISMATCH;
    throw TlsError(
        fmt::format("its certificate is refused ({}); {}", X509_verify_cert_error_string(verdict),
                    is_misnamed ? "use the name that it is for, in the URL or in --redis-tls-name"
                                : "--redis-ca names the certificates to trust"),
        true);
  }
  unsigned long code = ERR_get_error();
  if (ERR_GET_LIB(code) != ERR_LIB_SSL) {
    // A server that refuses us may hang up before we have written, and leaves its reason unread.
    char byte = 0;
    SSL_peek(ssl_.get(), &byte, 1);
    code = ERR_get_error();
  }
  const int reason = ERR_GET_LIB(code) == ERR_LIB_SSL ? ERR_GET_REASON(code) : 0;
  if (reason == SSL_R_WRONG_VERSION_NUMBER)
    throw TlsError("it does not speak TLS; use redis://", true);
  if (reason > SSL_AD_REASON_OFFSET && reason != SSL_R_TLSV1_ALERT_INTERNAL_ERROR) {
    throw TlsError(
        fmt::format("it refuses the connection ({}); it may need --redis-cert and --redis-key",
                    reason_of(code)),
        true);
  }
  throw TlsError(reason_of(code), false);
}

}  // namespace flexvrp
