#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/gdal/library.h"

namespace oscula::io::detail {

/// While it lives, GDAL stays off the network on this thread, and its messages are collected rather
/// than printed. Everything is put back afterwards, as the program may use GDAL itself.
class Gdal_scope {
 public:
  /// `subject`, such as a file's name, starts each Error unless it is empty.
  explicit Gdal_scope(std::string subject);
  Gdal_scope(const Gdal_scope&) = delete;
  Gdal_scope& operator=(const Gdal_scope&) = delete;
  ~Gdal_scope();

  /// Sets one of GDAL's configuration options for as long as the scope lasts.
  void configure(const char* key, const char* value);
  /// Takes a text out of GDAL's messages, such as the path of a temporary folder.
  void hide(std::string text) { hidden_.push_back(std::move(text)); }

  bool has_failed() const { return !failure_.empty(); }
  /// \throws Error with the cause, and then GDAL's first error if it has reported one.
  [[noreturn]] void fail(const std::string& cause) const;
  void check(const char* cause) const {
    if (has_failed()) fail(cause);
  }
  /// Forgets GDAL's error, and returns it.
  std::string forgive() { return std::exchange(failure_, {}); }

  /// Adds GDAL's warnings so far, each kind once, and forgets them.
  void move_warnings_to(std::vector<std::string>& notes);

 private:
  static void CPL_STDCALL receive(CPLErr level, CPLErrorNum, const char* message);
  void record(CPLErr level, std::string message);

  struct Warning {
    std::string kind;  ///< The message without what differs between features.
    std::string first;
    std::size_t count;
  };

  std::string subject_;
  std::vector<std::string> hidden_;
  std::string failure_;
  std::vector<Warning> warnings_;
  std::vector<std::pair<const char*, std::optional<std::string>>> old_options_;
};

}  // namespace oscula::io::detail
