#pragma once

#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace tannery::detail {

/// Workspaces that outlast a call, so that later calls allocate nothing and concurrent ones share nothing.
template <class Workspace>
class Pool {
 public:
  /// Makes workspaces until `count` have been made, so that none is made late by a thread that starts late.
  template <class Make>
  void provide(std::size_t count, Make make) {
    const std::lock_guard lock(mutex_);
    for (; provided_ < count; ++provided_) idle_.push_back(make());
  }

  template <class Use>
  void for_each_idle(Use use) {
    const std::lock_guard lock(mutex_);
    for (const std::unique_ptr<Workspace>& workspace : idle_) use(*workspace);
  }

  /// Calls `use` with an idle workspace, or a new one from `make`. If `use` throws, it is dropped.
  template <class Make, class Use>
  void borrow(Make make, Use use) {
    std::unique_ptr<Workspace> workspace = take();
    if (!workspace) workspace = make();
    use(*workspace);
    const std::lock_guard lock(mutex_);
    idle_.push_back(std::move(workspace));
  }

 private:
  std::unique_ptr<Workspace> take() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) return nullptr;
    std::unique_ptr<Workspace> workspace = std::move(idle_.back());
    idle_.pop_back();
    return workspace;
  }

  std::mutex mutex_;
  std::size_t provided_ = 0;
  std::vector<std::unique_ptr<Workspace>> idle_;
};

}  // namespace tannery::detail
