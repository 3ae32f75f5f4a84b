// tannery-mpi: `simulate` and `decode` across the ranks of an MPI job. An error in MPI itself ends the job,
// which is MPI's default.
#include <mpi.h>

#include "common.hpp"

namespace tannery::cli {
namespace {

class MpiRanks final : public detail::Ranks {
 public:
  MpiRanks() {
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  }

  [[nodiscard]] int size() const override { return size_; }
  [[nodiscard]] int rank() const override { return rank_; }

  bool await_work() override {
    MPI_Status status;
    MPI_Probe(0, MPI_ANY_TAG, MPI_COMM_WORLD, &status);
    if (status.MPI_TAG == kData) return true;
    MPI_Recv(nullptr, 0, MPI_BYTE, 0, kOver, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return false;
  }

  void dismiss() const {
    for (int to = 1; to < size_; ++to) MPI_Send(nullptr, 0, MPI_BYTE, to, kOver, MPI_COMM_WORLD);
  }

 private:
  enum Tag { kData, kOver };

  // A chunk of words is far below the 2 GiB that an int counts.
  void send_bytes(int to, std::span<const std::byte> bytes) override {
    MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, to, kData, MPI_COMM_WORLD);
  }
  void receive_bytes(int from, std::span<std::byte> bytes) override {
    MPI_Recv(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, from, kData, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
  }

  int size_ = 1;
  int rank_ = 0;
};

}  // namespace
}  // namespace tannery::cli

int main(int argc, char** argv) {
  using namespace tannery::cli;
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);  // TBB's threads never call MPI
  if (provided < MPI_THREAD_FUNNELED) {
    report("this MPI allows no threads; tannery-mpi needs MPI_THREAD_FUNNELED");
    MPI_Abort(MPI_COMM_WORLD, kBadInput);
  }
  MpiRanks ranks;
  // The other ranks start only once there is work, so that bad usage is reported once.
  const ExitStatus status = ranks.leads() || ranks.await_work() ? run_program(argc, argv, &ranks) : kSuccess;
  if (status == kBadInput && ranks.size() > 1) MPI_Abort(MPI_COMM_WORLD, kBadInput);
  if (ranks.leads()) ranks.dismiss();
  MPI_Finalize();
  return status;
}
