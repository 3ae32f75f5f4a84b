// What `info` and `analyze` say about a code. docs/guarantees.md describes the keys.
#pragma once

#include <nlohmann/json.hpp>
#include <tannery/tannery.hpp>

#include "analysis/deadline.hpp"
#include "base/lists.hpp"

namespace tannery::detail {

using Report = nlohmann::ordered_json;

Report describe_code(const Code& code);

/// `options` name the decoder to search against. Their alpha and delta together are an assumed expansion.
Report analyze_code(const Code& code, const DecoderOptions& options, Index max_size, const Deadline& budget);

}  // namespace tannery::detail
