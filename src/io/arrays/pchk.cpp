#include "io/arrays/pchk.hpp"

namespace tannery::detail {

void read_pchk(ByteStream& stream, MatrixChoice& choice) {
  const auto next = [&]() -> std::int64_t {
    if (stream.peek(4).size() < 4)
      stream.refuse("byte {}: the file is cut short; get a whole copy", stream.offset());
    return static_cast<std::int32_t>(stream.take_number(4));
  };
  next();  // the mark
  const std::int64_t rows = next();
  choice.offer({"", rows, next(), true}, [&](Coordinates& ones) {
    std::int64_t row = 0;
    try {
      for (std::int64_t value = next(); value != 0; value = next()) {
        if (value < 0) {
          row = -value;
          ones.check(row, 1);
        } else {
          ones.add(row, value);
        }
      }
    } catch (const MatrixFault& fault) {
      stream.refuse("byte {}: {}", stream.offset() - 4, fault.what());
    }
    if (!stream.ended()) stream.refuse("byte {}: more follows the 0 that ends the matrix", stream.offset());
  });
}

}  // namespace tannery::detail
