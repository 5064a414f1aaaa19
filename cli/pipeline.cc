#include "cli/pipeline.h"

#include <sched.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "cli/console.h"
#include "codec/reflect/tape.h"

namespace naskit::cli {
namespace {

// Reading is sequential, and keeps about three formatting threads busy.
constexpr std::uint64_t kUsefulJobs = 4;
constexpr std::uint64_t kMostJobs = 64;

struct Batch {
  // Large enough to make the hand-over cheap, and small enough for its text to stay in the cache.
  static constexpr std::size_t kPdus = 256;
  static constexpr std::size_t kOctets = std::size_t{1} << 16;

  // Entries keep their memory from one use to the next, so `count` says how many are in use.
  std::vector<SourcedPdu> pdus;
  std::size_t count = 0;
  std::vector<std::uint8_t> octets;  // of all the PDUs, one after another
  std::string text;
  bool undecodable = false;
  bool formatted = false;

  void add(const SourcedPdu& pdu) {
    if (count == pdus.size()) pdus.emplace_back();
    pdus[count++] = pdu;
    octets.insert(octets.end(), pdu.bytes.begin(), pdu.bytes.end());
  }
  bool is_full() const { return count == kPdus || octets.size() >= kOctets; }
};

// Batches go round a ring: the reading thread fills them, any thread formats them, and whichever
// thread finds the oldest one formatted writes it.
class Pipeline {
 public:
  Pipeline(const InputOptions& options, const Formatter& formatter, std::size_t jobs)
      : options_(options),
        formatter_(formatter),
        jobs_(jobs),
        ring_(jobs == 1 ? 1 : jobs * 4),
        separator_(formatter.separator),
        source_(options, [this] { drain(); }) {}

  ExitStatus run() {
    while (const SourcedPdu* pdu = source_.next()) {
      Batch& batch = at(filled_);
      batch.add(*pdu);
      if (!batch.is_full()) continue;
      // A short input never pays for threads.
      while (threads_.size() + 1 < jobs_) threads_.emplace_back([this] { serve(); });
      submit(ring_.size() - 1);
    }
    drain();
    {
      const std::lock_guard lock(mutex_);
      finished_ = true;
    }
    changed_.notify_all();
    for (std::thread& thread : threads_) thread.join();
    return source_.had_unreadable() ? kUnusable : undecodable_ ? kNegative : kFine;
  }

 private:
  using Lock = std::unique_lock<std::mutex>;

  Batch& at(std::size_t number) { return ring_[number % ring_.size()]; }

  void drain() { submit(0); }

  // Hands the current batch over, and helps until no more than `backlog` are unwritten.
  void submit(std::size_t backlog) {
    Lock lock(mutex_);
    if (at(filled_).count != 0) ++filled_;
    changed_.notify_all();
    while (filled_ - written_ > backlog) {
      if (!work(tree_, lock)) changed_.wait(lock);
    }
  }

  void serve() {
    Tree tree;
    Lock lock(mutex_);
    while (!finished_) {
      if (!work(tree, lock)) changed_.wait(lock);
    }
  }

  // Returns false if there is nothing to do.
  bool work(Tree& tree, Lock& lock) {
    if (taken_ == filled_) return false;
    Batch& batch = at(taken_++);
    lock.unlock();
    format(batch, tree);
    lock.lock();
    batch.formatted = true;
    while (written_ != filled_ && std::exchange(at(written_).formatted, false)) {
      lock.unlock();
      write(at(written_));
      lock.lock();
      ++written_;
      changed_.notify_all();
    }
    return true;
  }

  void format(Batch& batch, Tree& tree) const {
    Bytes rest = batch.octets;
    for (SourcedPdu& pdu : std::span(batch.pdus).first(batch.count)) {
      const Bytes bytes = rest.first(pdu.bytes.size());
      rest = rest.subspan(bytes.size());
      const bool decodable = walk(bytes, pdu, tree);
      if (!source_.selects(tree, pdu.record)) continue;
      batch.undecodable |= !decodable;
      formatter_.append(tree, pdu.record, batch.text);
    }
  }

  bool walk(Bytes bytes, SourcedPdu& pdu, Tree& tree) const {
    const security::Tracked& tracked = pdu.tracked;
    if (!formatter_.outline || tracked.mac_valid || tracked.ciphering == Ciphering::deciphered) {
      return tracked.walk(bytes, tree, pdu.record, options_.protocol);
    }
    pdu.record.ue = tracked.ue;
    const WalkOptions options = {tracked.direction, tracked.ciphering, options_.protocol};
    return internal::TapeAccess::walk(tree, bytes, options, true);
  }

  // Only one thread at a time gets here.
  void write(Batch& batch) {
    if (!batch.text.empty()) {
      write_output(std::string_view(batch.text).substr(std::exchange(separator_, 0)));
    }
    undecodable_ |= std::exchange(batch.undecodable, false);
    batch.count = 0;
    batch.octets.clear();
    batch.text.clear();
  }

  const InputOptions& options_;
  const Formatter& formatter_;
  std::size_t jobs_;
  std::vector<Batch> ring_;
  std::size_t separator_;
  bool undecodable_ = false;
  Tree tree_;
  std::vector<std::thread> threads_;

  std::mutex mutex_;
  std::condition_variable changed_;
  // Numbers of batches, which only grow.
  std::size_t filled_ = 0;
  std::size_t taken_ = 0;
  std::size_t written_ = 0;
  bool finished_ = false;

  PduSource source_;
};

std::uint64_t usable_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return static_cast<std::uint64_t>(CPU_COUNT(&cores));
}

}  // namespace

ExitStatus format_all(const InputOptions& options, const Formatter& formatter, std::uint64_t jobs) {
  if (jobs == 0) jobs = std::min(usable_cores(), kUsefulJobs);
  return Pipeline(options, formatter, std::min(jobs, kMostJobs)).run();
}

}  // namespace naskit::cli
