#include "io/inflater.hpp"

#include <zlib.h>

#include <new>

#include "base/text.hpp"

namespace tannery::detail {

void Inflater::Close::operator()(z_stream* stream) const {
  inflateEnd(stream);
  delete stream;
}

Inflater::Inflater(ByteStream& packed, Wrapper wrapper, UnpackingBudget& budget)
    : ByteStream(packed.name()),
      packed_(packed),
      wrapper_(wrapper),
      budget_(budget),
      stream_(new z_stream{}) {
  const int window =
      wrapper == Wrapper::gzip ? 16 + MAX_WBITS : (wrapper == Wrapper::zlib ? MAX_WBITS : -MAX_WBITS);
  if (inflateInit2(stream_.get(), window) != Z_OK) throw std::bad_alloc();
}

std::size_t Inflater::produce(std::span<std::uint8_t> room) {
  stream_->next_out = room.data();
  stream_->avail_out = static_cast<uInt>(room.size());
  while (stream_->avail_out == room.size() && !finished_) {
    const std::string_view input = packed_.peek();
    stream_->next_in = reinterpret_cast<Bytef*>(const_cast<char*>(input.data()));
    stream_->avail_in = static_cast<uInt>(input.size());
    const int result = inflate(stream_.get(), Z_NO_FLUSH);
    packed_.take(input.size() - stream_->avail_in);
    if (result == Z_MEM_ERROR) throw std::bad_alloc();
    if (result == Z_BUF_ERROR) refuse_cut_short();
    if (result != Z_OK && result != Z_STREAM_END) {
      refuse("its compressed data is damaged ({}); get another copy",
             stream_->msg != nullptr ? stream_->msg : "it asks for a dictionary");
    }
    finished_ = result == Z_STREAM_END && !start_next_member();
  }
  const std::size_t count = room.size() - stream_->avail_out;
  check_room(count);
  budget_.bytes -= count;
  return count;
}

void Inflater::check_room(std::uint64_t bytes) const {
  if (bytes > budget_.bytes)
    refuse("it unpacks to more than the limit of {} bytes; save the matrix as a sparse one",
           grouped(kMaxUnpackedBytes));
}

bool Inflater::start_next_member() {
  if (wrapper_ != Wrapper::gzip) return false;
  while (packed_.peek().starts_with('\0')) packed_.take(1);  // padding to a whole block, as gzip allows
  if (packed_.ended()) return false;
  if (!packed_.starts_with(kGzipMark)) refuse("other bytes follow the end of its gzip data");
  inflateReset(stream_.get());
  return true;
}

}  // namespace tannery::detail
