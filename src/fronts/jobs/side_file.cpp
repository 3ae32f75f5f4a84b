#include "fronts/jobs/side_file.hpp"

#include "base/packed.hpp"
#include "base/text.hpp"

namespace tannery::detail {

SideFile::SideFile(const std::string& path, WordLayout layout, Content content, WordPipe& pipe)
    : file_(path), layout_(layout), content_(content), reader_(file_, layout, content) {
  file_.give_up_on(pipe.failed());
  pipe.keep_to(layout.least_words());
  const std::optional<std::uint64_t> size = file_.size();
  const std::optional<std::uint64_t> words = pipe.input_words();
  if (layout.format() == Format::text || !size || !words || fit(*size * 8 / layout.stride(), *words)) return;
  fail("{}: it has {}, but IN has {}; they must be of one shape", file_.name(),
       counted(*size * 8 / layout.stride(), noun_of(content)), counted(*words, "word"));
}

void SideFile::read(const WordPipe::Chunk& chunk, std::vector<std::uint8_t>& items) {
  // After IN's last chunk, asking for more shows whether this file goes on.
  const std::size_t room =
      chunk.last ? (chunk.words / WordLayout::kGroup + 1) * WordLayout::kGroup : chunk.words;
  items.resize(room * bytes_for(layout_.bits()));
  const std::size_t count = reader_.read(items);
  if (count < chunk.words)
    fail("{}: it ends after {}, but IN has more", file_.name(),
         counted(chunk.first + count, noun_of(content_)));
  if (!fit(count, chunk.words))
    fail("{}: it goes on after the {} of IN", file_.name(), counted(chunk.first + chunk.words, "word"));
  items.resize(chunk.words * bytes_for(layout_.bits()));
}

}  // namespace tannery::detail
