// The public calls, and their contract with sources and sinks.
#include <tannery/protection.hpp>

#include "support/support.hpp"

namespace tannery::test {
namespace {

TEST(ProtectionCalls, GiveBackABufferAndTellForeignBytes) {
  const std::vector<std::uint8_t> data(5000, 7);
  std::vector<std::uint8_t> container = protect(data);
  std::vector<std::uint8_t> recovered = {1, 2, 3};
  EXPECT_TRUE(recover(container, recovered).intact());
  EXPECT_EQ(recovered, data);
  container.resize(container.size() + 77);
  EXPECT_EQ(recover(container, recovered).foreign_bytes, 77);
  EXPECT_EQ(recovered, data);
}

TEST(ProtectionCalls, StoreABuiltInCodeByItsName) {
  const Code built_in = Code::load("product-1024");
  const Code other = Code::make("grid:d=32,c=2", "ebch:32,21");
  EXPECT_LT(protect({}, {.code = built_in}).size(), 3000);
  EXPECT_GT(protect({}, {.code = other}).size(), 10'000);
}

}  // namespace
}  // namespace tannery::test
