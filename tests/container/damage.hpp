// What the tests of protected files share.
#pragma once

#include <cstring>

#include "container/writers.hpp"
#include "simulate/channel.hpp"
#include "support/support.hpp"

namespace tannery::test {

inline constexpr std::size_t kMebibyte = 1 << 20;

inline std::string random_data(std::size_t size, std::uint64_t seed = 1) {
  std::string data((size + 7) / 8 * 8, '\0');
  for (std::size_t at = 0; at < data.size(); at += 8) {
    const std::uint64_t bits = detail::Random(seed).at(at);
    std::memcpy(&data[at], &bits, sizeof bits);
  }
  data.resize(size);
  return data;
}

inline std::string protected_copy(const std::string& data, const ProtectOptions& options = {}) {
  const std::vector<std::uint8_t> container = protect(bytes_of(data), options);
  return {reinterpret_cast<const char*>(container.data()), container.size()};
}

inline std::string with_flips(std::string file, double p, std::uint64_t seed = 1) {
  detail::Channel::symmetric(static_cast<Index>(file.size() * 8), p, seed)
      .corrupt({reinterpret_cast<std::uint8_t*>(file.data()), file.size()}, 0);
  return file;
}

/// Keeps the file's size.
inline void overwrite(std::string& file, std::size_t at, const std::string& bytes) {
  bytes.copy(&file[at], std::min(bytes.size(), file.size() - at));
}

inline std::string with_hole(std::string file, std::size_t at, std::size_t length) {
  overwrite(file, at, std::string(length, '\0'));
  return file;
}

struct Recovered : Recovery {
  std::string data;
};

inline Recovered recovered_from(const std::string& file, const RecoverOptions& options = {}) {
  std::vector<std::uint8_t> data;
  const Recovery recovery = recover(bytes_of(file), data, options);
  return {recovery, {reinterpret_cast<const char*>(data.data()), data.size()}};
}

inline testing::AssertionResult gives(const std::string& file, const std::string& data) {
  const Recovered recovered = recovered_from(file);
  if (recovered.whole() && recovered.data == data) return testing::AssertionSuccess();
  return testing::AssertionFailure() << (recovered.whole() ? "WRONG: " : "not whole: ") << recovered.size
                                     << " bytes of " << data.size();
}

/// Expects the damaged ranges to be zeros, and all other bytes to be right.
inline Recovery salvaged(const std::string& file, const std::string& data) {
  const Recovered recovered = recovered_from(file);
  std::string expected = recovered.end_missing ? data.substr(0, recovered.size) : data;
  for (const auto& [first, end] : recovered.damaged) expected.replace(first, end - first, end - first, '\0');
  EXPECT_EQ(recovered.size, expected.size());
  EXPECT_TRUE(recovered.data == expected);
  return static_cast<const Recovery&>(recovered);
}

}  // namespace tannery::test
