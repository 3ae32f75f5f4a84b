// Loading a code from the content of its file.
#pragma once

#include "support/support.hpp"

namespace tannery::test {

using Rows = std::vector<Indices>;
/// A file's content, and a part of the error that it must give.
using Refusals = std::initializer_list<std::pair<std::string, const char*>>;

inline Code load_text(const std::string& content, const LoadOptions& options = {}) {
  const Scratch scratch;
  return Code::load(scratch.write("code", content), options);
}

inline Rows rows_of(const Code& code) { return PlainCode(code).constraints; }
inline Rows rows_from(const std::string& content, const LoadOptions& options = {}) {
  return rows_of(load_text(content, options));
}

inline std::string remarks_of(const Code& code) {
  std::string all;
  for (const std::string& remark : code.remarks()) all += remark + '\n';
  return all;
}

inline testing::AssertionResult is_refused(const std::string& content, const std::string& cause,
                                           const LoadOptions& options = {}) {
  return refuses([&] { load_text(content, options); }, cause);
}

inline void expect_refusals(Refusals refusals, const LoadOptions& options = {}) {
  for (const auto& [content, cause] : refusals)
    EXPECT_TRUE(is_refused(content, cause, options)) << content.substr(0, 200);
}

inline void expect_rows(const Rows& rows, std::initializer_list<std::string> contents,
                        const LoadOptions& options = {}) {
  for (const std::string& content : contents)
    EXPECT_NO_THROW(EXPECT_EQ(rows_from(content, options), rows) << content) << content;
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

}  // namespace tannery::test
