#include "common.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

void report_recovery(const Recovery& recovery, const std::string& name) {
  std::uint64_t damaged = 0;
  for (const auto& [first, end] : recovery.damaged) {
    report(fmt::format("damaged bytes: {}-{}", first, end - 1));
    damaged += end - first;
  }
  if (recovery.end_missing)
    report(
        fmt::format("damaged bytes: {}-end; the end is missing, and its length is unknown", recovery.size));
  if (recovery.lost_bytes != 0) {
    report(fmt::format("{}: {} of its data, parity and headers missing, unreadable or destroyed", name,
                       counted(recovery.lost_bytes, "byte")));
  }
  if (recovery.foreign_bytes != 0) {
    report(fmt::format("{}: {} left out as no part of the container", name,
                       counted(recovery.foreign_bytes, "byte")));
  }
  report(fmt::format("{}: {}, {} repaired; {}", name, counted(recovery.size, "byte"),
                     counted(recovery.repaired_bits, "bit"),
                     recovery.whole() ? "every checksum holds"
                                      : fmt::format("NOT whole: {} of them are in doubt", grouped(damaged))));
}

class RecoverCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"recover", "Repair and unwrap a protected file", "photos.tnr photos.tar"};
  }

  void declare(Grammar& grammar) override {
    grammar.in();
    grammar.out();
    grammar.flag("--check", check_, "Report the damage, and write nothing");
    grammar.machine();
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    const std::string& out = arguments.files.out;
    if (!check_ && out.empty()) fail("recover needs OUT, or --check to write nothing");
    const RecoveredFile done = recover_file(arguments.files.in, check_ ? "" : out,
                                            {arguments.decoder.threads, arguments.decoder.isa}, caller);
    report_recovery(done.recovery, done.name);
    if (done.input_kept) {
      report(fmt::format(
          "{}: left as it was, since {} would replace the only copy; give another OUT", out,
          done.recovery.whole() ? "a result that stands for only a part of it" : "a partial result"));
    }
    return done.recovery.whole() && !done.input_kept ? kSuccess : kNotAllDecoded;
  }

 private:
  bool check_ = false;
};

}  // namespace

std::unique_ptr<Command> recover_command() { return std::make_unique<RecoverCommand>(); }

}  // namespace tannery::cli
