#include "gridproof/traces/json/document.hpp"

#include <fmt/core.h>
#include <simdjson.h>

#include <algorithm>
#include <new>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/syntax.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/support/memory.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::json {
namespace {

namespace ondemand = simdjson::ondemand;

constexpr std::string_view kBlanks = " \t\r\n";
constexpr std::uint32_t kAfterAll = UINT32_MAX;

[[noreturn]] void malformed() { throw simdjson::simdjson_error(simdjson::TAPE_ERROR); }

/// JSON's grammar for a number. simdjson's own parsers would refuse a long name such as a 24-digit barcode.
bool is_number(std::string_view token) {
  const auto skip = [&](char one, char other) {
    const bool found = token.starts_with(one) || token.starts_with(other);
    if (found) token.remove_prefix(1);
    return found;
  };
  const auto digits = [&] {
    const auto count = std::ranges::find_if(token, [](char c) { return c < '0' || c > '9'; }) - token.begin();
    token.remove_prefix(count);
    return count > 0;
  };
  skip('-', '-');
  if (!skip('0', '0') && !digits()) return false;
  if (skip('.', '.') && !digits()) return false;
  if (skip('e', 'E')) {
    skip('+', '-');
    if (!digits()) return false;
  }
  return token.empty();
}

Kind kind_of_literal(std::string_view token) {
  if (token == "null") return Kind::Null;
  if (token == "true" || token == "false") return Kind::Boolean;
  if (!is_number(token)) malformed();
  return Kind::Number;
}

}  // namespace

/// Visits every value, since simdjson's On-Demand parser checks only what it is asked for.
class Document::Builder {
 public:
  explicit Builder(Document& document) : document_(document), nodes_(document.nodes_) {}

  void build() {
    std::string& text = document_.file_.text;
    const std::size_t length = text.size();
    text.append(simdjson::SIMDJSON_PADDING, ' ');
    text.resize(length);
    ondemand::parser parser;
    ondemand::document whole = parser.iterate(text.data(), length, length + simdjson::SIMDJSON_PADDING);
    add(whole.get_value(), 1);
    const bool more_follows = whole.current_location().error() == simdjson::SUCCESS;
    if (more_follows) malformed();
  }

 private:
  std::uint32_t offset_of(const char* byte) const {
    return static_cast<std::uint32_t>(byte - document_.file_.text.data());
  }
  std::uint32_t node_count() const { return static_cast<std::uint32_t>(nodes_.size()); }

  void grow() {
    std::vector<Node> larger;
    reserve_to_fill(larger, 4 * nodes_.size() + 64);
    larger.assign(nodes_.begin(), nodes_.end());
    nodes_.swap(larger);
  }

  void add(ondemand::value value, int depth) {
    if (nodes_.size() + 1 >= nodes_.capacity()) grow();
    std::string_view token = value.raw_json_token();
    token = token.substr(0, token.find_last_not_of(kBlanks) + 1);
    if (token.empty()) malformed();
    const std::uint32_t offset = offset_of(token.data());
    if (token[0] == '{' || token[0] == '[') return add_container(value, offset, token[0] == '{', depth);

    const auto size = static_cast<std::uint32_t>(token.size());
    if (token[0] != '"') return nodes_.push_back({offset, size, 0, kind_of_literal(token)});
    if (token.find('\\') != std::string_view::npos) return add_unescaped(offset, value.get_string());
    // Left unread, a string before a colon would be skipped as if it were a key.
    value.get_raw_json_string().value();
    nodes_.push_back({offset, size - 2, 0, Kind::String});
  }

  void add_unescaped(std::uint32_t offset, std::string_view text) {
    nodes_.push_back({offset, static_cast<std::uint32_t>(text.size()),
                      static_cast<std::uint32_t>(document_.unescaped_.size()), Kind::String, true});
    document_.unescaped_ += text;
  }

  void add_container(ondemand::value value, std::uint32_t offset, bool is_object, int depth) {
    if (depth > kMaxJsonDepth) {
      throw InputError({document_.file_.name, fmt::format("line {}", line_at(document_.file_.text, offset)),
                        fmt::format("the JSON is nested past the limit of {} levels", kMaxJsonDepth),
                        "Flatten it"});
    }
    const std::uint32_t index = node_count();
    nodes_.push_back({offset, 0, kAfterAll, is_object ? Kind::Object : Kind::Array});
    if (is_object) {
      for (ondemand::field field : value.get_object()) {
        const std::uint32_t key_offset = offset_of(field.key().raw()) - 1;
        add_unescaped(key_offset, field.unescaped_key());
        add(field.value(), depth + 1);
        ++nodes_[index].size;
      }
    } else {
      for (ondemand::value item : value.get_array()) {
        add(item, depth + 1);
        ++nodes_[index].size;
      }
    }
    nodes_[index].link = node_count();
    if (is_object) refuse_repeated_keys({&document_, index});
  }

  void refuse_repeated_keys(const Value& object) {
    members_.clear();
    for (const Value member : object.members()) members_.emplace_back(member.key(), member.index_);
    std::ranges::sort(members_);
    const auto first = std::ranges::adjacent_find(members_, {}, &Member::first);
    if (first == members_.end()) return;
    Value(&document_, std::next(first)->second)
        .fail(fmt::format("the key {} is repeated; it first stands on line {}", in_quotes(first->first),
                          line_at(document_.file_.text, nodes_[first->second].offset)),
              "Keep one of the two");
  }

  using Member = std::pair<std::string_view, std::uint32_t>;

  Document& document_;
  std::vector<Node>& nodes_;
  std::vector<Member> members_;
};

Document::Document(TextFile file) : file_(std::move(file)) {
  if (!looks_like_json(file_.text)) throw syntax_error(file_);
  try {
    Builder(*this).build();
  } catch (const simdjson::simdjson_error& error) {
    if (error.error() == simdjson::MEMALLOC) throw std::bad_alloc();
    throw syntax_error(file_);
  }
}

bool looks_like_json(std::string_view text) {
  const std::size_t first = text.find_first_not_of(kBlanks);
  return first != std::string_view::npos && (text[first] == '{' || text[first] == '[');
}

}  // namespace gridproof::json
