#include <openssl/core_names.h>
#include <openssl/evp.h>

#include <memory>
#include <stdexcept>
#include <string>

#include "codec/security/algorithms.h"
#include "codec/security/shared_library.h"

// CMake gives the path.
#ifndef NASKIT_LIBCRYPTO
#define NASKIT_LIBCRYPTO "libcrypto.so"
#endif

namespace naskit::security::internal {
namespace {

struct OpenSsl {
  SharedLibrary library{NASKIT_LIBCRYPTO, "libcrypto.so.3"};
  NASKIT_IMPORT(EVP_CIPHER_CTX_free);
  NASKIT_IMPORT(EVP_CIPHER_CTX_new);
  NASKIT_IMPORT(EVP_EncryptInit_ex2);
  NASKIT_IMPORT(EVP_EncryptUpdate);
  NASKIT_IMPORT(EVP_MAC_CTX_free);
  NASKIT_IMPORT(EVP_MAC_CTX_new);
  NASKIT_IMPORT(EVP_MAC_CTX_set_params);
  NASKIT_IMPORT(EVP_MAC_fetch);
  NASKIT_IMPORT(EVP_MAC_final);
  NASKIT_IMPORT(EVP_MAC_free);
  NASKIT_IMPORT(EVP_MAC_init);
  NASKIT_IMPORT(EVP_MAC_update);
  NASKIT_IMPORT(EVP_aes_128_ctr);
  NASKIT_IMPORT(EVP_aes_128_ecb);
  NASKIT_IMPORT(OSSL_PARAM_construct_end);
  NASKIT_IMPORT(OSSL_PARAM_construct_utf8_string);
};

const OpenSsl& openssl() {
  static const OpenSsl functions;
  return functions;
}

using CipherContext = std::unique_ptr<EVP_CIPHER_CTX, void (*)(EVP_CIPHER_CTX*)>;
using MacContext = std::unique_ptr<EVP_MAC_CTX, void (*)(EVP_MAC_CTX*)>;

// No input makes these calls fail: only a lack of memory, or a broken installation.
void require(bool succeeded) {
  if (!succeeded) throw std::runtime_error("OpenSSL cannot provide AES, CMAC or HMAC");
}

CipherContext new_cipher(const EVP_CIPHER* (*cipher)()) {
  require(openssl().library.complete());
  CipherContext context(openssl().EVP_CIPHER_CTX_new(), openssl().EVP_CIPHER_CTX_free);
  require(context &&
          openssl().EVP_EncryptInit_ex2(context.get(), cipher(), nullptr, nullptr, nullptr) == 1);
  return context;
}

MacContext new_mac(const char* name, const char* parameter, std::string value) {
  require(openssl().library.complete());
  EVP_MAC* mac = openssl().EVP_MAC_fetch(nullptr, name, nullptr);
  require(mac != nullptr);
  MacContext context(openssl().EVP_MAC_CTX_new(mac), openssl().EVP_MAC_CTX_free);
  openssl().EVP_MAC_free(mac);
  const std::array<OSSL_PARAM, 2> parameters = {
      openssl().OSSL_PARAM_construct_utf8_string(parameter, value.data(), 0),
      openssl().OSSL_PARAM_construct_end()};
  require(context && openssl().EVP_MAC_CTX_set_params(context.get(), parameters.data()) == 1);
  return context;
}

void encrypt(EVP_CIPHER_CTX* context, const Key128& key, const std::uint8_t* iv,
             MutableBytes data) {
  int size = static_cast<int>(data.size());
  require(openssl().EVP_EncryptInit_ex2(context, nullptr, key.data(), iv, nullptr) == 1 &&
          openssl().EVP_EncryptUpdate(context, data.data(), &size, data.data(), size) == 1);
}

template <class Tag>
Tag tag_of(EVP_MAC_CTX* context, Bytes key, Bytes prefix, Bytes message) {
  Tag tag = {};
  std::size_t size = 0;
  require(openssl().EVP_MAC_init(context, key.data(), key.size(), nullptr) == 1 &&
          openssl().EVP_MAC_update(context, prefix.data(), prefix.size()) == 1 &&
          openssl().EVP_MAC_update(context, message.data(), message.size()) == 1 &&
          openssl().EVP_MAC_final(context, tag.data(), &size, tag.size()) == 1);
  return tag;
}

}  // namespace

absl::Status check_openssl() {
  if (openssl().library.complete()) return absl::OkStatus();
  return absl::UnavailableError("keys need libcrypto of OpenSSL 3, which cannot be loaded");
}

Key128 aes_block(const Key128& key, const Key128& block) {
  thread_local const CipherContext context = new_cipher(openssl().EVP_aes_128_ecb);
  Key128 result = block;
  encrypt(context.get(), key, nullptr, result);
  return result;
}

void aes_ctr(const Key128& key, const Key128& counter, MutableBytes data) {
  thread_local const CipherContext context = new_cipher(openssl().EVP_aes_128_ctr);
  encrypt(context.get(), key, counter.data(), data);
}

Key128 aes_cmac(const Key128& key, Bytes prefix, Bytes message) {
  thread_local const MacContext context = new_mac("CMAC", OSSL_MAC_PARAM_CIPHER, "AES-128-CBC");
  return tag_of<Key128>(context.get(), key, prefix, message);
}

Key256 hmac_sha256(Bytes key, Bytes message) {
  thread_local const MacContext context = new_mac("HMAC", OSSL_MAC_PARAM_DIGEST, "SHA256");
  return tag_of<Key256>(context.get(), key, {}, message);
}

}  // namespace naskit::security::internal
