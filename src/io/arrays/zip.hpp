// Zip archives, read from the front without seeking, so that they may come from a pipe or out of gzip.
#pragma once

#include <functional>
#include <string>

#include "io/inflater.hpp"

namespace tannery::detail {

inline constexpr std::string_view kZipMark = "PK\x03\x04";

/// `use` may read as much of each member as it likes. Each is then checked against its checksum.
void for_each_zip_member(ByteStream& archive, UnpackingBudget& budget,
                         const std::function<void(const std::string& name, ByteStream& content)>& use);

}  // namespace tannery::detail
