#include <openssl/core_names.h>
#include <openssl/evp.h>

#include <memory>
#include <stdexcept>
#include <string>

#include "codec/security/algorithms.h"

namespace naskit::security::internal {
namespace {

using CipherContext = std::unique_ptr<EVP_CIPHER_CTX, decltype(&EVP_CIPHER_CTX_free)>;
using MacContext = std::unique_ptr<EVP_MAC_CTX, decltype(&EVP_MAC_CTX_free)>;

// No input makes these calls fail: only a lack of memory, or a broken installation.
void require(bool succeeded) {
  if (!succeeded) throw std::runtime_error("OpenSSL cannot provide AES, CMAC or HMAC");
}

CipherContext new_cipher(const EVP_CIPHER* cipher) {
  CipherContext context(EVP_CIPHER_CTX_new(), &EVP_CIPHER_CTX_free);
  require(context && EVP_EncryptInit_ex2(context.get(), cipher, nullptr, nullptr, nullptr) == 1);
  return context;
}

MacContext new_mac(const char* name, const char* parameter, std::string value) {
  EVP_MAC* mac = EVP_MAC_fetch(nullptr, name, nullptr);
  require(mac != nullptr);
  MacContext context(EVP_MAC_CTX_new(mac), &EVP_MAC_CTX_free);
  EVP_MAC_free(mac);
  const std::array<OSSL_PARAM, 2> parameters = {
      OSSL_PARAM_construct_utf8_string(parameter, value.data(), 0), OSSL_PARAM_construct_end()};
  require(context && EVP_MAC_CTX_set_params(context.get(), parameters.data()) == 1);
  return context;
}

void encrypt(EVP_CIPHER_CTX* context, const Key128& key, const std::uint8_t* iv,
             MutableBytes data) {
  int size = static_cast<int>(data.size());
  require(EVP_EncryptInit_ex2(context, nullptr, key.data(), iv, nullptr) == 1 &&
          EVP_EncryptUpdate(context, data.data(), &size, data.data(), size) == 1);
}

template <class Tag>
Tag tag_of(EVP_MAC_CTX* context, Bytes key, Bytes prefix, Bytes message) {
  Tag tag = {};
  std::size_t size = 0;
  require(EVP_MAC_init(context, key.data(), key.size(), nullptr) == 1 &&
          EVP_MAC_update(context, prefix.data(), prefix.size()) == 1 &&
          EVP_MAC_update(context, message.data(), message.size()) == 1 &&
          EVP_MAC_final(context, tag.data(), &size, tag.size()) == 1);
  return tag;
}

}  // namespace

Key128 aes_block(const Key128& key, const Key128& block) {
  thread_local const CipherContext context = new_cipher(EVP_aes_128_ecb());
  Key128 result = block;
  encrypt(context.get(), key, nullptr, result);
  return result;
}

void aes_ctr(const Key128& key, const Key128& counter, MutableBytes data) {
  thread_local const CipherContext context = new_cipher(EVP_aes_128_ctr());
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
