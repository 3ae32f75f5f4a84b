// The public calls, their contract with sources and sinks, and the commands on top of them.
#include "container/damage.hpp"
#include "support/program.hpp"

namespace tannery::test {
namespace {

constexpr std::size_t kSector = 512;

/// Gives a sector or less at a time. Every `period`th one is unreadable, and leaves rubbish in the buffer.
ByteSource disk_with(const std::string& content, std::size_t period = 0) {
  return {[&content, period, at = std::size_t{0}](std::span<std::uint8_t> buffer) mutable {
            const bool bad = period != 0 && at / kSector % period == 0;
            const std::size_t count = content.copy(reinterpret_cast<char*>(buffer.data()),
                                                   std::min(buffer.size(), kSector - at % kSector), at);
            if (bad) std::ranges::fill(buffer.first(count), 0xEE);
            at += count;
            return ByteSource::Result{count, bad};
          },
          "disk"};
}

ByteSink pipe_to(std::string& text) {
  return {[&](std::uint64_t offset, std::span<const std::uint8_t> bytes) {
    EXPECT_EQ(offset, text.size());
    text.append(bytes.begin(), bytes.end());
  }};
}

TEST(ProtectionCalls, GiveTheSameOnStreamsThreadsAndInstructionSets) {
  const std::string data = random_data(4'000'000);
  const std::string file = protected_copy(data);
  const std::string damaged = with_flips(with_hole(file, 1000, 20'000), 0.001);
  const Recovered expected = recovered_from(damaged);
  for (const Isa isa : usable_isas()) {
    const unsigned threads = isa == Isa::portable ? 3 : 1;
    std::string written;
    EXPECT_EQ(protect(disk_with(data), pipe_to(written), {.threads = threads, .isa = isa}), file.size());
    EXPECT_TRUE(written == file);
    written.clear();
    const Recovery recovery = recover(disk_with(damaged), pipe_to(written), {threads, isa});
    EXPECT_TRUE(recovery.whole() && written == data);
    EXPECT_EQ(recovery.repaired_bits, expected.repaired_bits);
    EXPECT_EQ(recovery.lost_bytes, expected.lost_bytes);
  }
}

TEST(ProtectionCalls, TakeUnreadableSectorsAsLost) {
  const std::string data = random_data(1'000'000);
  for (const int version : {1, 2}) {
    const std::string file = frames_of(version, data, data.size())[0];
    for (const std::size_t period : {version == 1 ? 100 : 45, 500}) {
      std::string written;
      const Recovery recovery = recover(disk_with(file, period), pipe_to(written));
      EXPECT_TRUE(recovery.stands_for_input() && written == data) << version << " " << period;
      EXPECT_GE(recovery.lost_bytes, file.size() / period);
    }
  }
  EXPECT_TRUE(refuses([&] { protect(disk_with(data, 7), {}); }, "disk: byte 0 cannot be read"));
}

TEST(ProtectionCalls, FillGapsForASinkThatCannotGoBack) {
  const std::string data = random_data(3000);
  const std::vector<std::string> frames = frames_of(2, data, 1000);
  const std::string file = frames[0] + frames[2] + frames[1];
  std::string written;
  EXPECT_EQ(recover(disk_with(file), pipe_to(written)).damaged, (std::vector<ByteRange>{{1000, 2000}}));
  EXPECT_EQ(written, with_hole(data, 1000, 1000));
  EXPECT_TRUE(recover(disk_with(file), {}).intact());

  const std::string far = stored_header({.code = 1, .body_bytes = 1024, .length = 1, .offset = 1ULL << 50});
  EXPECT_TRUE(refuses([&] { recover(disk_with(far), pipe_to(written)); }, "over 4 GiB are missing"));
}

TEST(ProtectionCalls, RefuseASourceThatBreaksItsContract) {
  const ByteSource boastful{
      [](std::span<std::uint8_t> buffer) { return ByteSource::Result{buffer.size() + 1}; }};
  EXPECT_TRUE(refuses([&] { protect(boastful, {}); }, "the source gave"));
  EXPECT_TRUE(refuses([] { recover(ByteSource{}, ByteSink{}); }, "has no `read`"));
}

TEST(ProtectionCalls, StoreABuiltInCodeByItsName) {
  EXPECT_EQ(detail::description_of(Code::load("Product-1024")), "product-1024");
  EXPECT_TRUE(contains(detail::description_of(Code::make("grid:d=32,c=2", "ebch:32,21")), "\"constraints\""));
}

/// A code of rate 1/1024 has blocks of 32 KiB, and cuts one off once 20 KiB follow it.
TEST(ProtectionCalls, CutAStreamIntoBlocksAtAnyLength) {
  std::vector<std::vector<std::uint32_t>> chain;
  for (std::uint32_t v = 1; v < 1024; ++v) chain.push_back({v - 1, v});
  const Code code = Code::from_constraints(1024, chain);
  for (const std::size_t size : {32 << 10, (52 << 10) - 1, 52 << 10}) {
    const std::string data = random_data(size);
    EXPECT_TRUE(salvaged(protected_copy(data, {.code = code}), data).intact());
  }
}

using ProtectionCommands = Program;

TEST_F(ProtectionCommands, RepairReportAndKeepTheOnlyCopy) {
  write_random("data", 2'000'000);
  ASSERT_TRUE(succeeds(R"(
    tannery make --graph peg:n=1000,c=4,d=16 -o ldpc.tanner
    for code in ldpc.tanner Expander-4096; do
      tannery protect - - --code $code <data | tannery recover - - | cmp - data
    done
    tannery protect data file --threads 3 --isa portable
    dd if=/dev/zero of=file bs=4096 count=1 seek=9 conv=notrunc
    tannery recover --check file)"));
  EXPECT_TRUE(contains(err, "every checksum holds"));
  EXPECT_EQ(run("dd if=/dev/zero of=file bs=1M count=1 conv=notrunc; cp file before; tannery recover file "
                "out --check"),
            1);
  EXPECT_TRUE(contains(err, "damaged bytes: 0-"));
  EXPECT_FALSE(std::filesystem::exists(scratch.path("out")));
  EXPECT_EQ(run("tannery recover file file"), 1);
  EXPECT_TRUE(succeeds("cmp file before"));
  EXPECT_TRUE(is_refused("tannery recover data out", "data: no header was found"));
  EXPECT_TRUE(is_refused("tannery recover file", "needs OUT"));
}

TEST_F(ProtectionCommands, StreamMoreThanFitsInMemory) {
  ASSERT_TRUE(succeeds(memory_cap(150) + "head -c 160000000 /dev/zero | tannery protect - - --threads 1 | "
                                         "tannery recover - - --threads 1 | wc -c"));
  EXPECT_EQ(out, "160000000\n");
}

}  // namespace
}  // namespace tannery::test
