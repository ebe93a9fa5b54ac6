#include "gridproof/traces/plans/yaml.hpp"

#include <fmt/core.h>
#include <yaml.h>

#include <algorithm>
#include <map>
#include <new>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/text.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/text/decimal.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::yaml {
namespace {

/// What aliases may add, beyond a first megabyte, for each byte of the file.
constexpr std::size_t kMostGrowth = 16;

std::string_view text_of(const yaml_char_t* text, std::size_t length) {
  return {reinterpret_cast<const char*>(text), length};
}

/// The JSON for a scalar with no quotes.
std::string plain_value(std::string_view text) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  if (!text.empty() && text.front() != '0' && std::ranges::all_of(text, is_digit)) return std::string(text);
  const std::string word = lower_case(text);
  if (word == "true" || word == "false" || word == "null" || word == "0") return word;
  if (word.empty() || word == "~") return "null";
  // YAML 1.1 reads 010 as eight and YAML 1.2 as ten, so it stays text.
  const std::string_view digits = text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
  const bool padded = digits.size() > 1 && digits[0] == '0' && is_digit(digits[1]);
  const auto number = padded ? std::nullopt : whole_number(text);
  return number ? std::to_string(*number) : json::string_literal(text);
}

class EventStream {
 public:
  explicit EventStream(const TextFile& file) : file_(file) {
    if (yaml_parser_initialize(&parser_) == 0) throw std::bad_alloc();
    yaml_parser_set_input_string(&parser_, reinterpret_cast<const unsigned char*>(file.text.data()),
                                 file.text.size());
  }
  EventStream(const EventStream&) = delete;
  EventStream& operator=(const EventStream&) = delete;
  ~EventStream() {
    yaml_event_delete(&event_);
    yaml_parser_delete(&parser_);
  }

  /// Valid until the next call.
  const yaml_event_t& next() {
    yaml_event_delete(&event_);
    if (yaml_parser_parse(&parser_, &event_) != 0) return event_;
    if (parser_.error == YAML_MEMORY_ERROR) throw std::bad_alloc();
    const auto line = parser_.error == YAML_READER_ERROR
                          ? line_at(file_.text, parser_.problem_offset)
                          : static_cast<std::int64_t>(parser_.problem_mark.line) + 1;
    throw InputError({file_.name, fmt::format("line {}", line),
                      fmt::format("this is not YAML: {}", parser_.problem),
                      "Check that the file is not cut short, and is indented with spaces"});
  }

  [[noreturn]] void fail(std::string cause, std::string remedy) const {
    throw InputError({file_.name, fmt::format("line {}", event_.start_mark.line + 1), std::move(cause),
                      std::move(remedy)});
  }

 private:
  const TextFile& file_;
  yaml_parser_t parser_{};
  yaml_event_t event_{};
};

class Translation {
 public:
  explicit Translation(const TextFile& file)
      : events_(file),
        room_(std::min<std::size_t>(kMostGrowth * file.text.size() + (1 << 20), kMaxFileBytes)) {}

  std::string text() && {
    for (;;) {
      const yaml_event_t& event = events_.next();
      switch (event.type) {
        case YAML_SCALAR_EVENT: add_scalar(event); break;
        case YAML_ALIAS_EVENT: add_alias(event); break;
        case YAML_SEQUENCE_START_EVENT: open(event, '[', event.data.sequence_start.anchor); break;
        case YAML_MAPPING_START_EVENT: open(event, '{', event.data.mapping_start.anchor); break;
        case YAML_SEQUENCE_END_EVENT:
        case YAML_MAPPING_END_EVENT: close(); break;
        case YAML_STREAM_END_EVENT: return open_.front().values == 1 ? std::move(json_) : '[' + json_ + ']';
        default: break;
      }
    }
  }

 private:
  struct Collection {
    bool mapping = false;
    std::size_t values = 0;  ///< keys among them
    std::size_t start = 0;
    std::string anchor;
  };

  bool at_key() const { return open_.back().mapping && open_.back().values % 2 == 0; }

  /// Writes what comes before a value, and returns where the value starts.
  std::size_t begin(const yaml_event_t& event) {
    if (open_.back().values > 0) json_ += open_.back().mapping && !at_key() ? ':' : ',';
    ++open_.back().values;
    for (; line_ < event.start_mark.line; ++line_) json_ += '\n';
    return json_.size();
  }

  static std::string name_in(const yaml_char_t* anchor) {
    return anchor == nullptr ? "" : reinterpret_cast<const char*>(anchor);
  }

  void remember(const std::string& anchor, std::size_t start) {
    if (!anchor.empty()) anchors_[anchor] = {start, json_.size() - start};
  }

  void add_scalar(const yaml_event_t& event) {
    const std::string_view text = text_of(event.data.scalar.value, event.data.scalar.length);
    // A last `---` opens a document with nothing in it.
    if (open_.size() == 1 && text.empty()) return;
    const bool plain = event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    if (at_key() && plain && text == "<<") events_.fail("a merge key (<<) is not read", "Write the keys out");
    const std::string value = plain && !at_key() ? plain_value(text) : json::string_literal(text);
    const std::size_t start = begin(event);
    json_ += value;
    remember(name_in(event.data.scalar.anchor), start);
  }

  void add_alias(const yaml_event_t& event) {
    if (at_key()) events_.fail("a key is an alias", "Write the key out");
    const auto anchor = anchors_.find(name_in(event.data.alias.anchor));
    if (anchor == anchors_.end())
      events_.fail("an alias names no value that has ended", "Write the value out");
    const auto [start, length] = anchor->second;
    if (length > room_) {
      events_.fail(fmt::format("aliases expand the file past the limit of {} times its size", kMostGrowth),
                   "Write the values out");
    }
    room_ -= length;
    std::string value = json_.substr(start, length);
    std::erase(value, '\n');
    begin(event);
    json_ += value;
  }

  void open(const yaml_event_t& event, char bracket, const yaml_char_t* anchor) {
    if (at_key()) events_.fail("a key is a list or a mapping", "Write each key as a word");
    if (open_.size() > kMaxJsonDepth)
      events_.fail(fmt::format("the nesting is past the limit of {} deep", kMaxJsonDepth), "Check the file");
    open_.push_back({.mapping = bracket == '{', .start = begin(event), .anchor = name_in(anchor)});
    json_ += bracket;
  }

  void close() {
    json_ += open_.back().mapping ? '}' : ']';
    remember(open_.back().anchor, open_.back().start);
    open_.pop_back();
  }

  EventStream events_;
  std::size_t room_;
  std::string json_;
  std::size_t line_ = 0;
  std::vector<Collection> open_{1};  // the first is the stream of documents
  std::map<std::string, std::pair<std::size_t, std::size_t>> anchors_;
};

}  // namespace

bool has_key(std::string_view text, std::string_view key) {
  text = trimmed(text);
  if (text.starts_with('{') || text.starts_with('[')) {
    const std::size_t first = text.find_first_not_of("[{ \t\r\n");
    if (first == std::string_view::npos || text[first] < 'a' || text[first] > 'z') return false;
  }
  for (std::size_t at = 0; (at = text.find(key, at)) != std::string_view::npos; at += key.size()) {
    std::string_view after = text.substr(at + key.size());
    if (after.starts_with('"') || after.starts_with('\'')) after.remove_prefix(1);
    const std::size_t colon = after.find_first_not_of(' ');
    const bool starts_word =
        at == 0 || std::string_view(" \r\n{,\"'").find(text[at - 1]) != std::string_view::npos;
    if (starts_word && colon != std::string_view::npos && after[colon] == ':') return true;
  }
  return false;
}

TextFile to_json(const TextFile& file) { return {file.name, Translation(file).text(), file.saved_as}; }

}  // namespace gridproof::yaml
