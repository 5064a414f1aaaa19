// Reads the words of a rule file. What a word is depends on its place, so there are no tokens.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace naskit::internal::rules {

// Thrown by the parser, and caught where it is called.
struct SyntaxFault {
  std::uint32_t position;
  std::string text;
};

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  // Where the next word starts, and where the last one ended.
  std::uint32_t here();
  std::uint32_t last_end() const { return last_end_; }
  void go_back(std::uint32_t position) { position_ = last_end_ = position; }
  // Line and column, from 1.
  std::pair<std::uint32_t, std::uint32_t> place(std::uint32_t position);

  // 0 at the end.
  char peek();
  bool at_end() { return here() == text_.size(); }
  // Whether the character follows the last word with no space between.
  bool touches(char c) const { return last_end_ < text_.size() && text_[last_end_] == c; }

  // Letters, digits and '_', and any of `more`. Empty if there is none.
  std::string_view peek_word(std::string_view more = {});
  std::string_view take_word(std::string_view more = {});
  // A keyword or a sign.
  bool take(std::string_view expected);
  void expect(std::string_view expected);
  // A word that starts with a letter.
  std::string_view name(std::string_view what);
  std::optional<double> take_number();
  // In double or single quotes.
  std::optional<std::string> take_string();

  void skip_lines();
  void end_statement();
  // Inside brackets, a line end is a space.
  void open_bracket() { ++brackets_; }
  void close_bracket(std::string_view sign);

  [[noreturn]] void fail(std::uint32_t position, std::string text) const;
  // "expected WHAT, not 'the next word'"
  [[noreturn]] void fail_expected(std::string_view what);

 private:
  void advance(std::size_t size);

  std::string_view text_;
  std::uint32_t position_ = 0;
  std::uint32_t last_end_ = 0;
  int brackets_ = 0;
  // The last answer of place(), from which the next one is counted.
  std::uint32_t counted_ = 0;
  std::uint32_t line_ = 1;
  std::uint32_t column_ = 1;
};

}  // namespace naskit::internal::rules
