// Bytes that are read once and in order: from a file, from memory, or out of other such bytes.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "base/error.hpp"
#include "io/input_file.hpp"

namespace tannery::detail {

/// Its errors name it.
class ByteStream {
 public:
  explicit ByteStream(std::string name) : name_(std::move(name)) {}
  virtual ~ByteStream() = default;
  ByteStream(const ByteStream&) = delete;
  ByteStream& operator=(const ByteStream&) = delete;

  /// The next bytes, which stay unread. They are at least `least` unless the stream ends.
  /// What any of these functions returns is valid until the next call.
  std::string_view peek(std::size_t least = 1);
  bool starts_with(std::string_view mark) { return peek(mark.size()).starts_with(mark); }
  bool ended() { return peek().empty(); }

  // These throw if the stream ends first.
  std::string_view take(std::size_t count);
  /// An unsigned number of up to 8 bytes.
  std::uint64_t take_number(std::size_t bytes, bool big_endian = false);
  void skip(std::uint64_t count);

  /// Fills the buffer. Fewer bytes mean the end.
  std::size_t read(std::span<std::uint8_t> buffer);
  /// Reads on to the end, where any checksum is.
  void skip_rest();
  /// Throws at once if reading so many more bytes would pass a limit.
  virtual void check_room(std::uint64_t /*bytes*/) const {}

  [[nodiscard]] const std::string& name() const { return name_; }
  /// The bytes that have been read.
  [[nodiscard]] std::uint64_t offset() const { return offset_; }

  template <class... Args>
  [[noreturn]] void refuse(fmt::format_string<Args...> message, Args&&... args) const {
    fail("{}: {}", name_, fmt::format(message, std::forward<Args>(args)...));
  }
  [[noreturn]] void refuse_cut_short() const { refuse("it is cut short; get a whole copy"); }

 private:
  /// Writes some bytes, or none at the end.
  virtual std::size_t produce(std::span<std::uint8_t> room) = 0;

  std::string name_;
  std::string held_;
  std::size_t start_ = 0;
  std::uint64_t offset_ = 0;
  bool exhausted_ = false;
};

class FileStream final : public ByteStream {
 public:
  explicit FileStream(InputFile& file) : ByteStream(file.name()), file_(file) {}

 private:
  std::size_t produce(std::span<std::uint8_t> room) override { return file_.read(room); }

  InputFile& file_;
};

class MemoryStream final : public ByteStream {
 public:
  MemoryStream(std::string name, std::string_view bytes) : ByteStream(std::move(name)), bytes_(bytes) {}

 private:
  std::size_t produce(std::span<std::uint8_t> room) override;

  std::string_view bytes_;
};

/// The next so many bytes of another stream.
class StreamPart final : public ByteStream {
 public:
  StreamPart(ByteStream& whole, std::uint64_t size) : ByteStream(whole.name()), whole_(whole), left_(size) {}

  void check_room(std::uint64_t bytes) const override { whole_.check_room(bytes); }

 private:
  std::size_t produce(std::span<std::uint8_t> room) override;

  ByteStream& whole_;
  std::uint64_t left_;
};

std::uint64_t number_from_bytes(std::string_view bytes, bool big_endian);

}  // namespace tannery::detail
