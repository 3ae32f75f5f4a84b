#pragma once

#include <mutex>
#include <utility>

#include "batch/backend.hpp"
#include "batch/buffers.hpp"
#include "batch/pool.hpp"
#include "code/access.hpp"
#include "engine/decode_worker.hpp"
#include "engine/layout.hpp"
#include "engine/plane_decoder.hpp"
#include "rules/cascade.hpp"
#include "rules/lone_iterated.hpp"
#include "rules/rounds.hpp"

namespace tannery::detail {

/// What a Decoder holds: it checks the buffers of a call, picks its path, and shares it out among threads.
class BatchDecoder {
 public:
  BatchDecoder(std::shared_ptr<const TannerCode> code, const DecoderOptions& options)
      : code_(std::move(code)),
        plan_(plan_decoding(*code_, options)),
        algorithm_(chosen_algorithm(*code_, options)),
        round_limit_(round_limit(*code_, options)),
        chose_isa_(options.isa == Isa::automatic),
        narrow_(chose_isa_ ? choose_kernels(Isa::portable, plan_.length) : plan_.kernels),
        workers_(options.threads, options.callers_arena) {}

  [[nodiscard]] Algorithm algorithm() const { return algorithm_; }
  [[nodiscard]] Isa isa() const { return isa_of(plan_.kernels); }
  [[nodiscard]] unsigned threads() const { return workers_.threads(); }

  /// `erasures` is null or as long as `received`.
  Summary decode(std::span<const std::uint8_t> received, const std::uint8_t* erasures,
                 std::span<std::uint8_t> decoded, std::span<WordStatus> status) const {
    const std::size_t words = count_items(received, plan_.transmitted, "words", decoded, plan_.transmitted);
    check_outputs(received, decoded, status, words);
    if (words == 1 && erasures == nullptr && has_lone_path())
      return decode_alone(received.data(), decoded.data(), status);
    const DecodeCall call{.received = received.data(),
                          .decoded = decoded.data(),
                          .status = status.empty() ? nullptr : status.data(),
                          .erasures = erasures,
                          .erasure_locator = erasures != nullptr ? &erasure_locator() : nullptr,
                          .idle_limit = round_limit_};
    return run(call, words);
  }

  Summary decode_sliced(std::span<const std::uint64_t> received, std::span<std::uint64_t> decoded,
                        std::span<WordStatus> status) const {
    if (received.size() % plan_.transmitted != 0) {
      fail("{} values is not a whole number of groups of {}", grouped(received.size()),
           grouped(plan_.transmitted));
    }
    if (decoded.size() != received.size()) {
      fail("the output has {} values, but the input has {}", grouped(decoded.size()),
           grouped(received.size()));
    }
    const std::size_t words = received.size() / plan_.transmitted * 64;
    check_outputs(received, decoded, status, words);
    BatchQueue queue(words, plan_.kernels.lanes);
    return share_out(
        sliced_pool_, queue, [&] { return std::make_unique<PlaneDecoder>(plan_); },
        [&](PlaneDecoder& worker) { return worker.decode_groups(received, decoded, status, queue); });
  }

  [[nodiscard]] std::size_t word_bytes() const { return bytes_for(plan_.transmitted); }

 private:
  template <class Item>
  static void check_outputs(std::span<const Item> received, std::span<Item> decoded,
                            std::span<WordStatus> status, std::size_t words) {
    if (!status.empty() && status.size() != words) {
      fail("the status buffer has {} entries for {} words", grouped(status.size()), grouped(words));
    }
    if (received.data() != decoded.data() && overlap(received, decoded)) {
      fail("the output overlaps the input; use the very same buffer or a separate one");
    }
  }

  template <class Worker, class Make, class Run>
  Summary share_out(Pool<Worker>& pool, const BatchQueue& queue, Make make, Run run_worker) const {
    Summary summary;
    std::mutex summary_mutex;
    pool.provide(workers_.needed(queue), make);
    workers_.run(queue, [&] {
      pool.borrow(make, [&](Worker& worker) {
        const Summary share = run_worker(worker);
        const std::lock_guard lock(summary_mutex);
        summary += share;
      });
    });
    return summary;
  }

  Summary run(const DecodeCall& call, std::size_t words) const {
    const bool is_short = words <= narrow_.lanes;
    const kernels::Table& kernels = is_short ? narrow_ : plan_.kernels;
    BatchQueue queue(words, kernels.lanes);
    // Gathering costs each worker one more batch at the end, which only several batches before it can pay
    // for.
    const bool may_defer = queue.batches() >= std::size_t{6} * workers_.threads();
    return share_out(
        is_short ? narrow_pool_ : pool_, queue,
        [&] { return std::make_unique<DecodeWorker>(plan_, kernels); },
        [&](DecodeWorker& worker) { return worker.run(call, queue, may_defer); });
  }

  [[nodiscard]] bool has_lone_path() const {
    return chose_isa_ && algorithm_ == Algorithm::iterated && LoneIterated::suits(*code_);
  }

  Summary decode_alone(const std::uint8_t* received, std::uint8_t* decoded,
                       std::span<WordStatus> status) const {
    const auto make = [&] {
      const std::lock_guard lock(mutex_);
      if (!lone_tables_) lone_tables_.emplace(*code_, code_->inner().radius());
      return std::make_unique<LoneIterated>(*lone_tables_, round_limit_, plan_.on_failure);
    };
    WordStatus word;
    lone_pool_.borrow(make, [&](LoneIterated& lone) { word = lone.decode(received, decoded); });
    std::ranges::fill(status, word);
    const auto is = [&](Status wanted) { return word.status == wanted ? 1U : 0U; };
    return {is(Status::clean), is(Status::corrected), is(Status::failed)};
  }

  /// Built on first use, since it may need a large table.
  const kernels::LocatorView& erasure_locator() const {
    const std::lock_guard lock(mutex_);
    if (!erasure_locator_) erasure_locator_.emplace(code_->inner(), code_->inner().radius());
    return erasure_locator_->view();
  }

  std::shared_ptr<const TannerCode> code_;
  DecodePlan plan_;
  Algorithm algorithm_;
  Index round_limit_;
  bool chose_isa_;
  const kernels::Table& narrow_;  // for short calls: its batch moves the least memory
  Workers workers_;
  mutable Pool<DecodeWorker> pool_;
  mutable Pool<DecodeWorker> narrow_pool_;
  mutable Pool<PlaneDecoder> sliced_pool_;
  mutable std::mutex mutex_;
  mutable std::optional<PlaneLocator> erasure_locator_;
  mutable std::optional<SparseTables> lone_tables_;
  mutable Pool<LoneIterated> lone_pool_;
};

}  // namespace tannery::detail
