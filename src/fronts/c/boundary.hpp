// What every call of the C API does on its way in and out.
#pragma once

#include <tannery/tannery.h>

#include <type_traits>

#include "base/error.hpp"
#include "base/text.hpp"
#include "fronts/named_options.hpp"

struct tannery_code {
  tannery::Code code;
};

namespace tannery::detail::c_api {

/// Keeps the message for tannery_last_error(), and returns the result.
tannery_result note(tannery_result result, const char* message);

/// `work` returns nothing, a Summary, or whether all was recovered.
template <class Work>
tannery_result guarded(Work work) noexcept {
  try {
    if constexpr (std::is_void_v<decltype(work())>) {
      work();
      return TANNERY_OK;
    } else if constexpr (std::is_same_v<decltype(work()), bool>) {
      return work() ? TANNERY_OK : TANNERY_NOT_ALL_DECODED;
    } else {
      return work().failed == 0 ? TANNERY_OK : TANNERY_NOT_ALL_DECODED;
    }
  } catch (const Error& error) {
    return note(TANNERY_BAD_INPUT, error.what());
  } catch (const std::bad_alloc&) {
    return note(TANNERY_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return note(TANNERY_INTERNAL_ERROR, error.what());
  } catch (...) {
    return note(TANNERY_INTERNAL_ERROR, "an unknown exception");
  }
}

template <class T>
T* given(T* pointer, const char* what) {
  if (pointer == nullptr) fail("{} is NULL", what);
  return pointer;
}

template <class T>
std::span<T> buffer(T* data, std::size_t size, const char* what) {
  return {size == 0 ? data : given(data, what), size};
}

template <class Handle, class Make>
tannery_result create(Handle** handle, Make make) {
  return guarded([&] {
    *given(handle, "the place for the new handle") = nullptr;
    *handle = new Handle(make());  // NOLINT(bugprone-unhandled-exception-at-new): guarded() catches it
  });
}

template <class Options>
Options parsed(const char* const* list) {
  Options options;
  for (; list != nullptr && *list != nullptr; ++list) {
    const std::string_view text = *list;
    const std::size_t sign = text.find('=');
    if (sign == std::string_view::npos) fail("the option {} is not name=value", excerpt(text));
    set_option(options, text.substr(0, sign), text.substr(sign + 1));
  }
  return options;
}

}  // namespace tannery::detail::c_api
