#pragma once

#include "container/header_search.hpp"
#include "container/received_frame.hpp"

namespace tannery::detail {

/// Gathers the stretches of one frame. Where one is not in its place, as after bytes were lost or added, it
/// searches for the next tag.
class StretchReader {
 public:
  struct Ending {
    bool is_fragment = false;  ///< most of its tags are missing
    Position last_tag = 0;
    Position end = 0;                      ///< of the frame, going by that tag
    Position resume = 0;                   ///< where to look for the next frame
    std::optional<FoundHeader> next = {};  ///< the first header of another frame
  };

  StretchReader(Window& window, HeaderSearch& headers, Claims& claims, const FoundHeader& found,
                ReceivedFrame& frame);

  /// Takes no tag before `floor`.
  Ending run(Position floor);

 private:
  /// Keeps the stretch that should start at `at_`, unless a better one has come. Returns whether it is there.
  bool examine();
  void note_tag();
  /// Up to `end`, and moves to the first tag that it can use.
  bool search(Position end);
  bool may_move_to(std::size_t index, Position tag);
  [[nodiscard]] Position place(std::size_t i) const { return static_cast<Position>(stretches_.place(i)); }
  /// Where the stretch with the last tag should end.
  [[nodiscard]] Position after_last_tag() const {
    return ending_.end - place(stretches_.count()) + place(after_tag_);
  }

  Window& window_;
  HeaderSearch& headers_;
  Claims& claims_;
  const FoundHeader found_;
  ReceivedFrame& frame_;
  const Stretches stretches_;
  const std::vector<StoredHeader> copies_;
  std::vector<std::uint64_t> marks_;
  std::vector<std::uint8_t> stored_;  // one stretch

  std::size_t next_ = 0;  // the stretch that is expected
  Position at_;           // and where
  Position search_from_ = 0;
  std::size_t tags_ = 0;
  std::size_t after_tag_ = 0;  // the stretch after the last tag
  /// Where another frame seems to begin. If this one goes on later, that was damage.
  std::optional<Position> other_;
  Ending ending_;
};

}  // namespace tannery::detail
