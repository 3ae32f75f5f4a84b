// The public SyndromeFormer.
#include "batch/plane_sums.hpp"
#include "code/access.hpp"
#include "code/syndromes.hpp"
#include "encode/converter.hpp"

namespace tannery {
namespace detail {

class BatchSyndromeFormer {
 public:
  BatchSyndromeFormer(const TannerCode& code, const EncoderOptions& options)
      : length_(code.graph().variables()),
        word_{code.puncturing().transmitted(), &Workspace::word},
        syndrome_{syndrome_bits(code), &Workspace::syndrome},
        punctured_(punctured_sums(code)),
        checks_{planes_of(code, code.graph().rows()), first_planes(syndrome_.bits)},
        converter_(length_ + syndrome_.bits, options) {}

  void compute(std::span<const std::uint8_t> words, std::span<std::uint8_t> syndromes) const {
    count_items(words, word_.bits, "words", syndromes, syndrome_.bits);
    const auto make = [&](Index lanes) {
      return Workspace{Planes::for_words(length_, lanes), Planes::for_words(syndrome_.bits, lanes)};
    };
    converter_.run(words, word_, syndromes, syndrome_, make,
                   [&](const kernels::Table& kernels, Workspace& own) {
                     punctured_.run(kernels, own.word, own.word);
                     checks_.run(kernels, own.word, own.syndrome);
                   });
  }

 private:
  struct Workspace {
    Planes word;
    Planes syndrome;
  };

  Index length_;
  Converter<Workspace>::Side word_;
  Converter<Workspace>::Side syndrome_;
  PlaneSums punctured_;
  PlaneSums checks_;
  Converter<Workspace> converter_;
};

}  // namespace detail

SyndromeFormer::SyndromeFormer(const Code& code, const EncoderOptions& options)
    : former_(std::make_shared<const detail::BatchSyndromeFormer>(detail::tanner_code(code), options)) {}

void SyndromeFormer::compute(std::span<const std::uint8_t> words, std::span<std::uint8_t> syndromes) const {
  former_->compute(words, syndromes);
}

}  // namespace tannery
