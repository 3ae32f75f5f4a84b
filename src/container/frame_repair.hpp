#pragma once

#include "container/frame_codes.hpp"
#include "container/received_frame.hpp"

namespace tannery::detail {

/// Repairs a frame of version 2 in place, and completes its wear. `spare` is room to work in.
Block repair(ReceivedFrame& frame, BodyCodecs& codecs, BodyBuffer& spare, const Workers& workers);

}  // namespace tannery::detail
