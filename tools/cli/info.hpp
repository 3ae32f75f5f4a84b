// Printing what `info` and `analyze` say about a code.
#pragma once

#include <string>

#include "fronts/reports.hpp"

namespace tannery::cli {

using Json = nlohmann::ordered_json;

/// A line for each value, up to the first that is made of objects.
std::string facts_as_text(const Json& facts);

/// One line. Bytes of a file's name that are not UTF-8 become U+FFFD.
std::string as_json(const Json& facts);

}  // namespace tannery::cli
