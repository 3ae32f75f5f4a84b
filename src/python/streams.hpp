// The package's callbacks as the library's streams. Bytes are copied, since Python may keep what it is given.
#pragma once

#include <tannery/protection.hpp>

#include <cstring>

#include "base/error.hpp"
#include "gil.hpp"

namespace tannery::python {

template <class... Values>
nanobind::object call_back(nanobind::handle function, const Values&... values) {
  raise_pending_signal();
  const nanobind::tuple arguments = nanobind::make_tuple(values...);
  PyObject* const result =
      unless_exiting([&] { return PyObject_CallObject(function.ptr(), arguments.ptr()); });
  if (result == nullptr) throw nanobind::python_error();
  return nanobind::steal(result);
}

/// `read(size)` returns the next bytes, or the number of unreadable ones that it has skipped.
inline ByteSource source_of(nanobind::handle read, const ReleasedGil& gil) {
  return {[read, &gil](std::span<std::uint8_t> room) {
    return gil.held_for([&]() -> ByteSource::Result {
      const nanobind::object got = call_back(read, room.size());
      if (nanobind::isinstance<nanobind::int_>(got)) return {nanobind::cast<std::size_t>(got), true};
      const auto bytes = nanobind::cast<nanobind::bytes>(got);
      if (bytes.size() > room.size()) detail::fail("read({}) returned {} bytes", room.size(), bytes.size());
      std::memcpy(room.data(), bytes.c_str(), bytes.size());
      return {bytes.size()};
    });
  }};
}

/// It calls `write(offset, bytes)`.
inline ByteSink sink_of(nanobind::handle write, bool can_go_back, const ReleasedGil& gil) {
  const auto pass_on = [write, &gil](std::uint64_t offset, std::span<const std::uint8_t> bytes) {
    gil.held_for([&] { call_back(write, offset, nanobind::bytes(bytes.data(), bytes.size())); });
  };
  return {pass_on, can_go_back};
}

}  // namespace tannery::python
