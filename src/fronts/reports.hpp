// What Tannery says about itself and about a code, for a front to print.
#pragma once

#include <nlohmann/json.hpp>
#include <tannery/tannery.hpp>

#include <atomic>
#include <string>
#include <vector>

namespace tannery::detail {

/// The text of `list`: the built-in codes, decoders, word formats and usable instruction sets.
std::string catalogue();

/// The keys of these two are in docs/guarantees.md.
nlohmann::ordered_json facts_of(const Code& code);

struct AnalysisPlan {
  DecoderOptions options = {};
  double seconds = 10;
  std::uint32_t max_size = 24;
  /// If given, setting it ends the searches.
  const std::atomic<bool>* cancelled = nullptr;
};
nlohmann::ordered_json analysis_of(const Code& code, const AnalysisPlan& plan);

/// The text of a .tanner file, and back.
std::string as_tanner_text(const Code& code);
Code from_tanner_text(const std::string& text, const std::string& name);

/// An alist of the parity-check matrix, or of the graph.
std::string as_alist(const Code& code, bool graph_only);

}  // namespace tannery::detail
